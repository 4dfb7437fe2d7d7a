package dev.womsim.registers.memory;

/** A write found no cells for itself, and has had no effect on the object's value. */
public final class OutOfCellsException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes what has run out. */
  public OutOfCellsException(String cause) {
    // Routine under renewal, where a stack trace would cost more than the write.
    super(
        "out of cells: " + cause + "; the value is kept, but a write needs fresh cells",
        null,
        false,
        false);
  }
}
