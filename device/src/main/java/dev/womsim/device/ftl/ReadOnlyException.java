package dev.womsim.device.ftl;

import dev.womsim.device.nand.FlashException;

/**
 * Too many blocks have gone bad for the drive to write. Its pages can still be read.
 *
 * <p>The drive stays read-only after reopening, wherever a cell was left to record that. The write
 * or trim that failed has had its effect or not, the same before and after reopening. All pages can
 * still be read, with one exception under a scheme that does not survive a torn program: if a
 * rewrite fails, and then so does every block of the reserve, its page is unreadable.
 */
public final class ReadOnlyException extends FlashException {
  private static final long serialVersionUID = 1;

  ReadOnlyException(int badBlocks) {
    super(
        "the drive is read-only: "
            + badBlocks
            + " of its blocks are bad, and it has no spare one to write to; copy its data elsewhere");
  }
}
