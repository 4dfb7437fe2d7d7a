package dev.womsim.device.ftl;

import dev.womsim.device.nand.FlashException;

/** Too many blocks have gone bad for the drive to write. Its pages can still be read. */
public final class ReadOnlyException extends FlashException {
  private static final long serialVersionUID = 1;

  ReadOnlyException(int badBlocks) {
    super(
        "the drive is read-only: "
            + badBlocks
            + " of its blocks are bad, and it has no spare one to write to; copy its data elsewhere");
  }
}
