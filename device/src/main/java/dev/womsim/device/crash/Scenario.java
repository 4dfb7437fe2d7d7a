package dev.womsim.device.crash;

import dev.womsim.device.nand.Chip;

/**
 * One run of some code on a chip, which {@link PowerCuts} repeats with a new instance each time. It
 * must do the same operations each time. It fails by throwing anything while the chip has power, or
 * an {@link AssertionError} at any time.
 */
public interface Scenario {
  /** Sets up a new chip. The power holds. */
  default void prepare(Chip chip) throws Exception {}

  /** Does the work, and notes in this object what was finished and what is under way. */
  void run(Chip chip) throws Exception;

  /** Does what a restart would, knowing only the chip. The power may fail here too. */
  default void recover(Chip chip) throws Exception {}

  /** Holds the chip against the notes, after the recovery. The power holds. */
  void check(Chip chip) throws Exception;
}
