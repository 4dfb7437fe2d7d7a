package dev.womsim.device.ftl.slots;

import java.util.function.IntPredicate;

/** What a layout can do with a victim but to erase it: open it for a further pass. */
public interface Reclaiming {
  /** The {@link #roomAtRest} of a layout whose first pass fills a block. */
  int NEVER = -1;

  /** Returns the passes that a block has begun since its erase. */
  int passesOf(int block);

  boolean hasPassLeft(int block);

  /** Counts a block's next pass as begun. A cursor may open it later, or never. */
  void reopen(int block);

  /**
   * Returns a cursor for such blocks.
   *
   * @param valid tells the slots that it must leave alone
   */
  FurtherCursor newCursor(IntPredicate valid);

  /** Tells whether valid slots stay during a further pass. If not, they must move out before it. */
  boolean keepsValidSlots();

  /**
   * Returns the data that a pass, from the second on, puts on invalid slots, as a share of what
   * those held.
   */
  double rateOf(int pass);

  /** Returns the room at which a first pass may stop, so that the rest waits for the next. */
  default int roomAtRest() {
    return NEVER;
  }

  /** Tells that a block's first pass has stopped there. */
  default void rest(int block) {}
}
