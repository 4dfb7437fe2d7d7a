package dev.womsim.device.image;

import dev.womsim.device.image.ImageLayout.BlockWord;
import dev.womsim.device.nand.BlockCells;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.ProgramRefusedException;
import dev.womsim.device.wear.CellWear;
import java.util.Objects;

/** The chip's rules and counting, over the regions of either store. */
final class StoredChip implements Chip {
  private final ImageLayout layout;
  private final Regions regions;
  private final WearPlanes wear;

  /** The cells that a program finds and those that it asks for, in the papers' polarity. */
  private final byte[] found;

  private final byte[] wanted;

  StoredChip(ImageLayout layout, Store store) {
    this.layout = layout;
    this.regions = new Regions(layout, store);
    this.wear = new WearPlanes(layout, regions);
    this.found = new byte[layout.pageStride() + Long.BYTES];
    this.wanted = new byte[layout.pageStride() + Long.BYTES];
  }

  @Override
  public Geometry geometry() {
    return layout.geometry();
  }

  @Override
  public void read(int block, int page, int column, byte[] into, int offset, int length) {
    Region main = regions.main();
    Objects.checkFromIndexSize(offset, length, into.length);
    main.read(locate(block, page, column, length), into, offset, length);
    Polarity.flip(into, offset, length);
    main.addToWord(ImageLayout.READS, 1);
  }

  @Override
  public void program(int block, int page, int column, byte[] from, int offset, int length) {
    Region main = regions.main();
    Objects.checkFromIndexSize(offset, length, from.length);
    long at = locate(block, page, column, length);
    main.read(at, found, 0, length);
    System.arraycopy(from, offset, wanted, 0, length);
    Polarity.flip(wanted, 0, length);
    // The last word may reach past the range; there it must compare equal.
    Words.set(found, length, 0);
    Words.set(wanted, length, 0);

    int newlyProgrammed = 0;
    for (int i = 0; i < length; i += Long.BYTES) {
      long before = Words.get(found, i);
      long after = Words.get(wanted, i);
      long lost = before & ~after;
      if (lost != 0) {
        int bit = (column + i) * Byte.SIZE + Long.numberOfTrailingZeros(lost);
        throw new ProgramRefusedException(block, page, bit);
      }
      newlyProgrammed += Long.bitCount(before ^ after);
    }

    main.raiseWord(layout.offsetOf(block, BlockWord.USED_PAGES), page + 1L);
    main.write(at, wanted, 0, length);
    main.addToWord(ImageLayout.PROGRAMS, 1);
    main.addToWord(ImageLayout.CELLS_PROGRAMMED, newlyProgrammed);
  }

  @Override
  public void erase(int block) {
    Region main = regions.main();
    long at = layout.offsetOfPage(block, 0);
    int usedPages = regions.usedPages(block);
    wear.endCycle(block, usedPages);
    main.clear(at, (long) usedPages * layout.pageStride());
    regions.set(block, BlockWord.USED_PAGES, 0);
    main.addToWord(layout.offsetOf(block, BlockWord.ERASES), 1);
    main.addToWord(ImageLayout.ERASES, 1);
  }

  @Override
  public BlockCells cellsOf(int block) {
    return new StoredCells(layout, regions, block);
  }

  @Override
  public Counts counts() {
    Region main = regions.main();
    return new Counts(
        main.word(ImageLayout.READS),
        main.word(ImageLayout.PROGRAMS),
        main.word(ImageLayout.ERASES),
        main.word(ImageLayout.CELLS_PROGRAMMED));
  }

  @Override
  public long blockWear(int block) {
    ImageLayout.requireBelow("block", block, geometry().blocks());
    return regions.get(block, BlockWord.ERASES);
  }

  @Override
  public CellWear cellWear() {
    return wear;
  }

  @Override
  public void close() {
    regions.close();
  }

  private long locate(int block, int page, int column, int length) {
    int size = geometry().rawPageSize();
    if (column < 0 || length > size - column) {
      throw new IndexOutOfBoundsException(
          length + " bytes at column " + column + " do not lie in a page of " + size + " bytes");
    }
    return layout.offsetOfPage(block, page) + column;
  }
}
