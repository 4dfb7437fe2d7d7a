package dev.womsim.device.fault;

/** Faults on demand. None of this counts as an operation of the chip. */
public interface Injector {
  /**
   * Makes the power fail in a coming operation, in place of any cut that was set before. That
   * operation and all later ones, reads too, throw a {@code PowerCutException}.
   *
   * @param operation which program or erase from now on, the next being 1. Marking a block bad is a
   *     program, and one that the rules refuse is none
   */
  void cutPowerAt(long operation, Tear tear);

  /** Tells whether the chip has power, as it has when it is opened. */
  boolean hasPower();

  /** Switches the power on, and calls off a cut that has not come yet. */
  void restorePower();

  /** Inverts a stored bit, at 8 × column + its place in the byte. */
  void flip(int block, int page, int bit);
}
