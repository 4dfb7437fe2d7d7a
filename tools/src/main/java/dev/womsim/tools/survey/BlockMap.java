package dev.womsim.tools.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The erases of all blocks, in order, as tiles in rows.
 *
 * @param rows each tile's mean over its good blocks, or NaN if it has none
 */
public record BlockMap(int blocksPerTile, List<List<Double>> rows) {
  private static final int MOST_TILES = 64 * 64;

  static BlockMap of(long[] erases, IntPredicate isBad) {
    int size = 1;
    while (erases.length > size * MOST_TILES) {
      size *= 2;
    }
    List<Double> tiles = new ArrayList<>();
    for (int first = 0; first < erases.length; first += size) {
      tiles.add(
          IntStream.range(first, Math.min(erases.length, first + size))
              .filter(isBad.negate())
              .mapToLong(block -> erases[block])
              .average()
              .orElse(Double.NaN));
    }
    int columns = 1;
    while (columns * columns < tiles.size()) {
      columns *= 2;
    }
    List<List<Double>> rows = new ArrayList<>();
    for (int first = 0; first < tiles.size(); first += columns) {
      rows.add(List.copyOf(tiles.subList(first, Math.min(tiles.size(), first + columns))));
    }
    return new BlockMap(size, List.copyOf(rows));
  }

  public int blocksPerRow() {
    return blocksPerTile * rows.get(0).size();
  }
}
