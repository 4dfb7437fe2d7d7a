package dev.womsim.registers.tabular;

/**
 * The length of a row's count, for rows with heads of so many cells and so many possible
 * increments. Long counts share a head among many writes, but each increment leaves a row partly
 * used when the rows run out. Both formulas are part of the format, and must never change.
 *
 * <p>The first formula is ℓ ≈ √(2hc / i), for c cells, heads of h cells and i increments. It fails
 * where an increment gets only a few rows, so there the second takes the length at which most
 * random writes are expected to fit. In a block of 4 KiB that is within 10% of the best length that
 * a counting model finds, as {@code RowLengthTest} checks.
 */
record RowLength(long cells, long head, double increments) {
  /** With so many rows for each increment, its last one is half used on average. */
  private static final int PLENTY = 4;

  private static final double GROWTH = 1.005;

  /** Returns the length of format 1, which is poor where increments get a row or two each. */
  int released() {
    double length = Math.max(1, Math.floor(Math.sqrt(2.0 * head * cells / increments)));
    double writes = ((double) cells / (head + length) - increments / 2) * length;
    return writes > (double) cells / (head + 1) ? (int) length : 1;
  }

  /** Returns the length at which most random writes are expected to fit. */
  int best() {
    int released = released();
    if (released > 1 && rowsAt(released) >= PLENTY * increments) {
      return released;
    }
    int best = 1;
    double writes = (double) rowsAt(1);
    for (int length = 2; length <= Math.min(cells - head, 4 * PLENTY * head); length++) {
      while (rowsFor(writes * GROWTH, length) <= (double) rowsAt(length)) {
        writes *= GROWTH;
        best = length;
      }
    }
    return best;
  }

  private long rowsAt(int length) {
    return cells / (head + length);
  }

  /** Returns the rows that so many writes are expected to take: each increment's are Poisson. */
  private double rowsFor(double writes, int length) {
    double mean = writes / increments;
    double spread = 6 * Math.sqrt(mean) + 6;
    double chance = 1;
    double chances = 0;
    double rows = 0;
    for (long uses = (long) Math.max(0, mean - spread); uses <= mean + spread; uses++) {
      long taken = (uses + length - 1) / length;
      rows += chance * (double) taken;
      chances += chance;
      chance *= mean / (double) (uses + 1);
    }
    return increments * rows / chances;
  }
}
