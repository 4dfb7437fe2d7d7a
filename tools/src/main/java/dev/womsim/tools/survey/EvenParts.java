package dev.womsim.tools.survey;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Divides items into parts that differ by one at most. */
final class EvenParts {
  private EvenParts() {}

  static int start(int part, int parts, int items) {
    return (int) ((long) part * items / parts);
  }

  /**
   * Picks an item from each part, always the same ones. A fixed stride could meet the same page of
   * every block.
   */
  static int[] over(int items, int parts) {
    SplittableRandom random = new SplittableRandom(0);
    return IntStream.range(0, parts)
        .map(part -> random.nextInt(start(part, parts, items), start(part + 1, parts, items)))
        .toArray();
  }
}
