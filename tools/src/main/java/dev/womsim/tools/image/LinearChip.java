package dev.womsim.tools.image;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveLabel;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A chip as one row of bytes: page after page, each with its spare bytes or none, and bad blocks in
 * their places. A range is one operation of the chip for each page or block in it, and those before
 * one that fails stay done. Callers keep within {@link #size}.
 */
public final class LinearChip {
  private final Chip chip;
  private final int pageBytes;
  private final int pagesPerBlock;

  public LinearChip(Chip chip, boolean spare) {
    if (spare && chip.geometry().spareSize() == 0) {
      throw new IllegalArgumentException(
          "this chip has no spare bytes: leave out --spare or --oob");
    }
    this.chip = chip;
    this.pageBytes = spare ? chip.geometry().rawPageSize() : chip.geometry().pageSize();
    this.pagesPerBlock = chip.geometry().pagesPerBlock();
  }

  public Chip chip() {
    return chip;
  }

  public int pageBytes() {
    return pageBytes;
  }

  public long blockBytes() {
    return (long) pageBytes * pagesPerBlock;
  }

  public long size() {
    return blockBytes() * chip.geometry().blocks();
  }

  /** Returns how many bytes of a range lie in its first page. */
  public int inPage(long address, long length) {
    return (int) Math.min(length, pageBytes - address % pageBytes);
  }

  public boolean isWholeBlocks(long address, long length) {
    return address % blockBytes() == 0 && length % blockBytes() == 0;
  }

  public void read(long address, byte[] into, int length) {
    for (int done = 0; done < length; ) {
      long at = address + done;
      int piece = inPage(at, length - done);
      chip.read(blockOf(at), pageOf(at), (int) (at % pageBytes), into, done, piece);
      done += piece;
    }
  }

  public void program(long address, byte[] from, int length) {
    for (int done = 0; done < length; ) {
      long at = address + done;
      int piece = inPage(at, length - done);
      chip.program(blockOf(at), pageOf(at), (int) (at % pageBytes), from, done, piece);
      done += piece;
    }
  }

  /** Takes {@linkplain #isWholeBlocks whole blocks}. */
  public void erase(long address, long length) {
    for (long at = address; at < address + length; at += blockBytes()) {
      chip.erase(blockOf(at));
    }
  }

  public int blockOf(long address) {
    return (int) (address / blockBytes());
  }

  /** Refuses an image with a drive, which raw programs and erases would ruin. */
  public static void requireNoDrive(Path image) throws IOException {
    Optional<DriveLabel> drive;
    try (Chip chip = Chips.openReadOnly(image)) {
      drive = Drive.labelOf(chip);
    } catch (FlashException noneThatOpens) {
      return;
    }
    if (drive.isPresent()) {
      throw new IllegalArgumentException(
          image
              + " holds a drive, which raw programs and erases would ruin: use a new image, or give --force");
    }
  }

  private int pageOf(long address) {
    return (int) (address / pageBytes % pagesPerBlock);
  }
}
