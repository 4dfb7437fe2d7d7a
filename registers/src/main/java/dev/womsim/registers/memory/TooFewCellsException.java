package dev.womsim.registers.memory;

import java.util.Locale;

/** An object cannot be laid out in so few cells. */
public final class TooFewCellsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private TooFewCellsException(String message) {
    super(message);
  }

  /** Returns the refusal of an object that knows only that its parts do not fit. */
  public static TooFewCellsException forParts(long cells, String parts) {
    return new TooFewCellsException(
        String.format(
            Locale.ROOT,
            "the object's %s do not fit in %,d cells; use more cells, or fewer bits or processes",
            parts,
            cells));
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
