package dev.womsim.tools.survey;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;

/** The wear of each cell in some of a chip's pages, or in all if the chip is small. */
public record CellSample(Distribution wear, int pagesRead, int pages) {
  private static final int MOST_CELLS = 1 << 24;

  static CellSample of(Chip chip) {
    Geometry geometry = chip.geometry();
    int read = Math.min(geometry.pages(), MOST_CELLS / chip.profile().cellsPerPage());
    Distribution.Builder wear = new Distribution.Builder();
    for (int page : EvenParts.over(geometry.pages(), read)) {
      wear.add(
          chip.cellWear().ofPage(page / geometry.pagesPerBlock(), page % geometry.pagesPerBlock()));
    }
    return new CellSample(wear.build(), read, geometry.pages());
  }
}
