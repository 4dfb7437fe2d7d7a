package dev.womsim.registers.check;

/** A history is neither shown to be linearizable nor shown not to be. */
public final class UndecidedException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  UndecidedException() {
    super(
        "could not decide whether the history is linearizable: too many writes overlap; use fewer writers");
  }
}
