package dev.womsim.registers.memory;

import java.util.Locale;

/** An object cannot be laid out in so few cells. */
public final class TooFewCellsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private TooFewCellsException(String message) {
    super(message);
  }

  /** Throws unless there are enough cells. The need is a double, so that it cannot overflow. */
  public static void require(double needed, long cells) {
    if (needed > (double) cells) {
      throw new TooFewCellsException(
          String.format(
              Locale.ROOT,
              "the object needs at least %,.0f cells but has %,d; use more cells, or fewer bits or processes",
              needed,
              cells));
    }
  }
}
