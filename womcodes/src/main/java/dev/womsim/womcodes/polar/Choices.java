package dev.womsim.womcodes.polar;

import java.util.SplittableRandom;

/**
 * The random choices of the 64 runs of a {@link LastResort}, one for each free index in turn. They
 * are the same at every write.
 */
final class Choices {
  /** For each choice, a bit for each run. */
  private final long[] ofAll;

  /** For each run, its choices from the top of the first word on, and a spare word. */
  private final long[][] ofEach;

  Choices(int count) {
    ofAll = new long[count];
    ofEach = new long[Long.SIZE][count / Long.SIZE + 1];
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < count; i++) {
      ofAll[i] = random.nextLong();
      for (int run = 0; run < Long.SIZE; run++) {
        ofEach[run][i / Long.SIZE] |= ofAll[i] >>> run << (Long.SIZE - 1) >>> i;
      }
    }
  }

  long[] ofAllRuns() {
    return ofAll;
  }

  /** Gives the sum of the choices of some runs. */
  void addUp(long runs, long[] sum) {
    System.arraycopy(ofEach[Long.numberOfTrailingZeros(runs)], 0, sum, 0, sum.length);
    for (long left = runs & (runs - 1); left != 0; left &= left - 1) {
      long[] choices = ofEach[Long.numberOfTrailingZeros(left)];
      for (int i = 0; i < sum.length; i++) {
        sum[i] ^= choices[i];
      }
    }
  }
}
