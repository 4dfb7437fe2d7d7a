package dev.womsim.tools.survey;

import dev.womsim.device.nand.Chip;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The wear of one block's cells, with pages as rows. Pages and cells are shared out as evenly as
 * they can be, and a tile holds the mean of its own.
 *
 * @param pagesRead fewer than {@code pages} if the block is too large to read them all
 */
public record CellMap(
    int block, int pages, int cellsPerPage, int pagesRead, List<List<Double>> rows) {
  private static final int MOST_ROWS = 64;
  private static final int MOST_COLUMNS = 128;
  private static final int MOST_CELLS = 1 << 26;

  static CellMap of(Chip chip, int block) {
    int pages = chip.geometry().pagesPerBlock();
    int cells = chip.profile().cellsPerPage();
    int rows = Math.min(pages, MOST_ROWS);
    int read = Math.min(pages, Math.max(rows, MOST_CELLS / cells));
    int[] chosen = EvenParts.over(pages, read);
    return new CellMap(
        block,
        pages,
        cells,
        read,
        IntStream.range(0, rows)
            .mapToObj(
                row ->
                    Arrays.copyOfRange(
                        chosen,
                        EvenParts.start(row, rows, read),
                        EvenParts.start(row + 1, rows, read)))
            .map(own -> row(chip, block, own))
            .toList());
  }

  public double pagesPerTile() {
    return (double) pages / rows.size();
  }

  public double cellsPerTile() {
    return (double) cellsPerPage / rows.get(0).size();
  }

  private static List<Double> row(Chip chip, int block, int[] pages) {
    int cells = chip.profile().cellsPerPage();
    double[] means = new double[Math.min(cells, MOST_COLUMNS)];
    for (int page : pages) {
      long[] wear = chip.cellWear().ofPage(block, page);
      for (int column = 0; column < means.length; column++) {
        int from = EvenParts.start(column, means.length, cells);
        int to = EvenParts.start(column + 1, means.length, cells);
        means[column] += (double) Arrays.stream(wear, from, to).sum() / (to - from);
      }
    }
    return Arrays.stream(means).mapToObj(sum -> sum / pages.length).toList();
  }
}
