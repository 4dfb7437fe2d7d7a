package dev.womsim.device.image;

import dev.womsim.device.image.ImageLayout.BlockWord;
import dev.womsim.device.nand.BlockCells;
import dev.womsim.device.nand.Geometry;
import java.util.Objects;

/** Single cells of one block, by atomic operations on the store. */
final class StoredCells implements BlockCells {
  private final Regions regions;
  private final long firstBit;
  private final long usedPagesAt;
  private final long count;
  private final int cellsPerPage;
  private final int skippedPerPage;

  StoredCells(ImageLayout layout, Regions regions, int block) {
    Geometry geometry = layout.geometry();
    this.regions = regions;
    this.firstBit = layout.offsetOfPage(block, 0) * Byte.SIZE;
    this.usedPagesAt = layout.offsetOf(block, BlockWord.USED_PAGES);
    this.cellsPerPage = geometry.pageSize() * Byte.SIZE;
    this.count = (long) geometry.pagesPerBlock() * cellsPerPage;
    this.skippedPerPage = layout.pageStride() * Byte.SIZE - cellsPerPage;
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public boolean isUsed() {
    return regions.main().word(usedPagesAt) != 0;
  }

  @Override
  public boolean isProgrammed(long cell) {
    return regions.main().isSet(bitOf(cell));
  }

  @Override
  public void program(long cell) {
    Region main = regions.main();
    long bit = bitOf(cell);
    main.raiseWord(usedPagesAt, cell / cellsPerPage + 1);
    if (main.set(bit)) {
      main.incrementAtomically(ImageLayout.CELLS_PROGRAMMED);
    }
    main.incrementAtomically(ImageLayout.PROGRAMS);
  }

  private long bitOf(long cell) {
    return firstBit + Objects.checkIndex(cell, count) + cell / cellsPerPage * skippedPerPage;
  }
}
