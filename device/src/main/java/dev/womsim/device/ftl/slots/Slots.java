package dev.womsim.device.ftl.slots;

import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * The slots of one chip. Each layout has {@linkplain StoredSlots stored} ones, and may count them.
 */
public interface Slots {
  enum Rewrite {
    DONE,
    /** No cell had to change. */
    NEEDLESS,
    /** The chip's rules do not allow it, and nothing was programmed. */
    FORBIDDEN
  }

  /** Returns arrays of the sizes that these slots take. Counted ones take a sketch. */
  SlotBuffer newBuffer();

  default boolean keepsContents() {
    return false;
  }

  /** Tells whether a slot's tag still has a key, as far as the chip keeps tags. */
  default boolean holds(int slot, int key) {
    return true;
  }

  void read(int slot, SlotBuffer into);

  /**
   * Tells that slots will move with their cells unchanged, so that {@link #copyBack} would help.
   */
  default void expectCopyBack() {}

  /**
   * Reads only the spare bytes of a slot, if its cells are sure to be as they were placed and can
   * move within the chip. Tells whether it did.
   */
  default boolean readForCopyBack(int slot, SlotBuffer into) {
    return false;
  }

  /**
   * Programs an erased slot with the data bytes of such a slot, the spare bytes of some cells, and
   * a tag.
   */
  default void copyBack(int from, int slot, byte[] cells, int key, long sequence, int flags) {
    throw new IllegalStateException("these slots have no copy-back");
  }

  /** Names the place of a slot. */
  String position(int slot);

  /** Returns a cursor that is in no block yet. Several may be in use at once. */
  Cursor newCursor();

  /** Returns what writes slots onto invalid pages, if the layout does that. */
  default Optional<SlotWriter> secondWrites() {
    return Optional.empty();
  }

  /** Returns how a victim can take a further pass, if the layout has that. */
  default Optional<Reclaiming> reclaiming() {
    return Optional.empty();
  }

  /** Programs all that a write buffer holds. Later slots then share no page with those. */
  default void drain() {}

  /**
   * Hands over the slots that a write buffer holds for a block that has gone bad, and drops them.
   */
  default void rescue(int block, IntConsumer mover) {}

  /** Tells whether two slots share a page, of those that may by their layout. */
  default boolean sharePage(int slot, int other) {
    return true;
  }

  /** Tells whether the cells of the drive's own records make any difference to the chip. */
  default boolean needsRecords() {
    return true;
  }

  /** Returns what moving a slot costs, in the units of a block's weight. */
  default int weightOf(int slot) {
    return 1;
  }

  /** Tells that a slot in a good block that stays for now has become invalid. */
  default void release(int slot) {}

  /** Tells that a block is about to be erased, or has gone bad. */
  default void forget(int block) {}

  /** Tells whether the rules leave any hope for a rewrite, which would change the spare bytes. */
  default boolean mayRewrite(int slot) {
    return false;
  }

  /** Programs a slot again, from what it was read as to other cells. */
  default Rewrite rewrite(int slot, SlotBuffer found, byte[] cells) {
    return Rewrite.FORBIDDEN;
  }

  /** Tells whether any program has changed a byte that was not erased. */
  default boolean hasReprogrammedBytes() {
    return false;
  }

  /** Returns the bytes of pages that were left unused for want of a tag or a program. */
  default long crampedBytes() {
    return 0;
  }
}
