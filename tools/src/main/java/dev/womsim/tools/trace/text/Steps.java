package dev.womsim.tools.trace.text;

import dev.womsim.tools.trace.format.Units;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How far each request's address lies past that of the one before, in sizes of that one. In a
 * sequential run this is the size's unit over the address's, so it tells what a file does not say.
 */
final class Steps {
  /** Ratios are powers of two, up to this one either way. */
  private static final int MOST_BITS = 14;

  private static final int LEAST_STEPS = 6;

  /** A ratio must hold for one step in so many, and so many times as often as the assumed one. */
  private static final int ONE_IN = 20;

  private static final int TIMES_AS_OFTEN = 8;
  private static final int LEAST_CHANGES = 3;
  private static final int DEVICES = 64;

  /**
   * A ratio that the steps have.
   *
   * @param varied whether it holds for changing sizes, which rules out a fixed stride
   */
  record Ratio(double value, long steps, boolean varied) {}

  private final Units units;
  private final long[] lastOffsets = new long[DEVICES];
  private final long[] lastSizes = new long[DEVICES];
  private final long[] counts = new long[2 * MOST_BITS + 1];
  private final long[] changes = new long[counts.length];
  private final long[] sizes = new long[counts.length];
  private long all;
  private long asAssumed;

  Steps(Units units) {
    this.units = units;
  }

  /** Takes the numbers of a row, in its units. */
  void add(int device, long offset, long size) {
    int slot = device & (DEVICES - 1);
    long step = offset - lastOffsets[slot];
    long last = lastSizes[slot];
    lastOffsets[slot] = offset;
    lastSizes[slot] = size;
    all++;
    if (step <= 0 || last == 0) {
      return;
    }
    int stepZeros = Long.numberOfTrailingZeros(step);
    int sizeZeros = Long.numberOfTrailingZeros(last);
    if (step * units.offset() == last * units.size()) {
      asAssumed++;
    } else if (step >>> stepZeros == last >>> sizeZeros
        && Math.abs(stepZeros - sizeZeros) <= MOST_BITS) {
      int index = MOST_BITS + stepZeros - sizeZeros;
      changes[index] += counts[index]++ > 0 && sizes[index] != last ? 1 : 0;
      sizes[index] = last;
    }
  }

  /** Tells whether sequential runs bear out the assumed units. */
  boolean agree() {
    return isCommon(asAssumed);
  }

  /** Returns another ratio than the assumed one, if the runs have it. */
  Optional<Ratio> other() {
    int best =
        IntStream.range(0, counts.length)
            .reduce((one, other) -> counts[other] > counts[one] ? other : one)
            .orElseThrow();
    return isCommon(counts[best]) && counts[best] > TIMES_AS_OFTEN * asAssumed
        ? Optional.of(
            new Ratio(
                Math.scalb(1.0, best - MOST_BITS), counts[best], changes[best] >= LEAST_CHANGES))
        : Optional.empty();
  }

  private boolean isCommon(long steps) {
    return steps >= LEAST_STEPS && steps * ONE_IN >= all;
  }
}
