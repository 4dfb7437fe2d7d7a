package dev.womsim.device.ftl;

/**
 * How slots lie on the chip: it moves them between there and a codec's array, and fills one block
 * at a time. Each kind of {@link SlotLayout} has a {@linkplain StoredIo stored} one, and may have
 * one that only counts.
 */
interface SlotIo {
  int NONE = -1;

  enum Rewrite {
    DONE,
    /** No cell had to change. */
    NEEDLESS,
    /** The chip's rules do not allow it, and nothing was programmed. */
    FORBIDDEN
  }

  void read(int slot, byte[] cells);

  /** Names the place of a slot. */
  String position(int slot);

  /** Begins to fill an erased block. */
  void open(int block);

  /** Returns how many more slots the open block is sure to take. */
  int room();

  /** Sets room aside in the open block, and returns the slot to give {@link #place}. */
  int next(byte[] cells);

  /**
   * Sets room aside in what is left of the block that was filled last, which is sure of no more
   * slots; or returns {@link #NONE}.
   */
  default int nextInRest(byte[] cells) {
    return NONE;
  }

  /** Returns the bytes of pages that were left unused for want of a tag or a program. */
  default long crampedBytes() {
    return 0;
  }

  /**
   * Codes a slot onto invalid pages, and returns it for {@link #place}; or returns {@link #NONE}.
   */
  default int nextReused(byte[] cells) {
    return NONE;
  }

  void place(int slot, byte[] cells, int key, long sequence, boolean lost);

  /** Returns what moving a slot costs, in {@link SlotLayout#blockWeight}'s units. */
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

  /** Tells whether a rewrite has changed a byte that was not erased. */
  default boolean hasReprogrammedBytes() {
    return false;
  }

  /** Programs the slot that was read last. */
  default Rewrite rewrite(byte[] cells) {
    return Rewrite.FORBIDDEN;
  }
}
