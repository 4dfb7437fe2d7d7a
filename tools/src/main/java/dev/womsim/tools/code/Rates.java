package dev.womsim.tools.code;

import dev.womsim.womcodes.code.UnequalCode;
import dev.womsim.womcodes.code.WomCode;
import java.util.stream.IntStream;

/** Bits for each cell, over all the writes between two erases. */
public final class Rates {
  private Rates() {}

  /** Returns a code's sum-rate over so many writes: its full one, if its writes can be unequal. */
  public static double sumRate(WomCode code, int writes) {
    if (code instanceof UnequalCode unequal) {
      return IntStream.range(0, writes).mapToDouble(write -> log2(unequal.values(write))).sum()
          / code.cells();
    }
    return equalSumRate(code, writes);
  }

  public static double equalSumRate(WomCode code, int writes) {
    return (double) code.dataBits() * writes / code.cells();
  }

  /**
   * Returns the most that t writes can store in a cell of q levels: log₂ of (t + q − 1 choose t).
   */
  public static double capacity(WomCode code, int writes) {
    return IntStream.range(1, 1 << code.bitsPerCell())
        .mapToDouble(level -> log2((double) writes / level + 1))
        .sum();
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
