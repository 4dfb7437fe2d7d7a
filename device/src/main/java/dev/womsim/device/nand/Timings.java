package dev.womsim.device.nand;

import java.util.OptionalDouble;

/** How long each operation keeps a chip busy, in microseconds, for a page or for part of one. */
public record Timings(double readMicros, double programMicros, double eraseMicros) {
  /** The timings of a chip that has none. */
  public static final Timings NONE = new Timings(0, 0, 0);

  private static final int MAX_MICROS = 1_000_000_000;
  private static final double MICROS_A_SECOND = 1e6;

  /** Refuses an impossible value with an {@link IllegalArgumentException}. */
  public Timings {
    requireTime("read", readMicros);
    requireTime("program", programMicros);
    requireTime("erase", eraseMicros);
  }

  /** Returns the time of all those operations, one after the other, unless there are no timings. */
  public OptionalDouble busySeconds(Counts counts) {
    double micros =
        (double) counts.reads() * readMicros
            + (double) counts.programs() * programMicros
            + (double) counts.erases() * eraseMicros;
    return equals(NONE) ? OptionalDouble.empty() : OptionalDouble.of(micros / MICROS_A_SECOND);
  }

  private static void requireTime(String what, double micros) {
    if (!(micros >= 0 && micros <= MAX_MICROS)) {
      throw new IllegalArgumentException(
          what + " time " + micros + " is impossible: use 0 to " + MAX_MICROS + " microseconds");
    }
  }
}
