package dev.womsim.device.image.file;

import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.ImageLayout.BlockWord;
import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Regions;
import dev.womsim.device.image.store.Words;
import dev.womsim.device.nand.Geometry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;

/**
 * Finds damage to an image's file. A checksum that was kept up at each operation would cost more
 * than the operation, so a writer breaks the seals of what it changes, and makes them anew when it
 * closes. What a killed writer left unsealed can only be checked for being possible.
 */
public final class Checksums {
  private static final long BEING_WRITTEN = tag("OPEN");
  private static final long SEALED = tag("SEAL");
  private static final int PIECE = 1 << 16;

  private final ImageLayout layout;
  private final Regions regions;
  private final ImageFile file;
  private final CRC32C crc = new CRC32C();
  private final byte[] piece = new byte[PIECE];

  public Checksums(ImageLayout layout, Regions regions, ImageFile file) {
    this.layout = layout;
    this.regions = regions;
    this.file = file;
  }

  /** Returns the state of an image that a writer has open, or had when it was killed. */
  public static long beingWritten() {
    return BEING_WRITTEN;
  }

  /** Checks the header's words and the block table by their seal, and the length of the file. */
  public void verifyTables() throws IOException {
    requireLength(0);
    long state = regions.main().word(ImageLayout.STATE);
    if (state != BEING_WRITTEN && state != sealOfTables()) {
      throw file.damage("its counts and its block table do not match their checksum");
    }
    verifyPlanes();
  }

  /** Checks that no word can lead outside the chip, and that the erases add up. */
  public void verifyWords() throws IOException {
    Region main = regions.main();
    Geometry geometry = layout.geometry();
    long planes = verifyPlanes();
    long erases = main.word(ImageLayout.ERASES);
    boolean possible =
        (main.word(ImageLayout.READS)
                    | main.word(ImageLayout.PROGRAMS)
                    | main.word(ImageLayout.CELLS_PROGRAMMED))
                >= 0
            && isUpTo(main.word(ImageLayout.CELL_WEAR_STOPPED), 1)
            && isUpTo(main.word(ImageLayout.CELL_WEAR_SINCE), erases)
            && isUpTo(main.word(ImageLayout.ERASING), geometry.blocks());
    for (int block = 0; possible && block < geometry.blocks(); block++) {
      possible =
          isUpTo(regions.get(block, BlockWord.ERASES), erases)
              && isUpTo(regions.get(block, BlockWord.USED_PAGES), geometry.pagesPerBlock())
              && isUpTo(regions.get(block, BlockWord.WEAR_DIGITS), planes)
              && isUpTo(regions.get(block, BlockWord.WEAR_BIAS), 1)
              && isUpTo(regions.get(block, BlockWord.BAD), 1);
      erases -= regions.get(block, BlockWord.ERASES);
    }
    if (!possible || erases != 0) {
      throw file.damage("its counts and its block table are impossible");
    }
  }

  public void verifyBlock(int block) {
    long seal = regions.get(block, BlockWord.SEAL);
    if (seal != 0 && seal != sealOf(block)) {
      throw new UncheckedIOException(
          file.damage("block " + block + " does not match its checksum"));
    }
  }

  public void unsealTables() {
    regions.main().publishWord(ImageLayout.STATE, BEING_WRITTEN);
  }

  public void unsealBlock(int block) {
    regions.main().publishWord(layout.offsetOf(block, BlockWord.SEAL), 0);
  }

  public void sealAll() {
    for (int block = 0; block < layout.geometry().blocks(); block++) {
      if (regions.get(block, BlockWord.SEAL) == 0
          && regions.usedPages(block) + regions.wearDigits(block) > 0) {
        regions.main().publishWord(layout.offsetOf(block, BlockWord.SEAL), sealOf(block));
      }
    }
    regions.main().publishWord(ImageLayout.STATE, sealOfTables());
  }

  private long verifyPlanes() throws IOException {
    long planes = regions.main().word(ImageLayout.WEAR_PLANES);
    if (!isUpTo(planes, ImageLayout.MAX_WEAR_PLANES)) {
      throw file.damage("its number of wear planes is impossible");
    }
    requireLength(planes);
    return planes;
  }

  private void requireLength(long planes) throws IOException {
    long needed = (1 + planes) * layout.regionSize();
    if (file.length() < needed) {
      throw file.refusal(
          "it is cut short, at "
              + file.length()
              + " of at least "
              + needed
              + " bytes; copy it again");
    }
  }

  private long sealOfTables() {
    crc.reset();
    add(regions.main(), ImageLayout.READS, layout.redoRecord() - ImageLayout.READS);
    return SEALED | crc.getValue();
  }

  private long sealOf(int block) {
    long at = layout.offsetOfPage(block, 0);
    int usedPages = regions.usedPages(block);
    crc.reset();
    add(regions.main(), at, (long) usedPages * layout.pageStride());
    add(regions.main(), layout.offsetOfHistory(block, 0), (long) usedPages * layout.historyBytes());
    for (int digit = 0; digit < regions.wearDigits(block); digit++) {
      add(regions.plane(digit), at, layout.cellBytes());
    }
    return SEALED | crc.getValue();
  }

  private void add(Region region, long at, long length) {
    for (long done = 0; done < length; done += PIECE) {
      int size = (int) Math.min(PIECE, length - done);
      region.read(at + done, piece, 0, size);
      crc.update(piece, 0, size);
    }
  }

  private static boolean isUpTo(long value, long most) {
    return value >= 0 && value <= most;
  }

  /** Returns a word whose upper four bytes spell a name. */
  private static long tag(String name) {
    return Words.get(("\0\0\0\0" + name).getBytes(StandardCharsets.US_ASCII), 0);
  }
}
