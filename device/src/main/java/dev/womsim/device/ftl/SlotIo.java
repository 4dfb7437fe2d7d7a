package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How slots lie on the chip: it moves them between there and a codec's array, and fills one block
 * at a time. Each kind of {@link SlotLayout} has its own.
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

  /** Without the scheme, it can read tags and the drive's own records. */
  static SlotIo of(Chip chip, SlotLayout layout, Optional<Scheme> scheme) {
    return switch (layout.kind()) {
      case FIXED -> new FixedSlots(chip, layout, layout.shape());
      case PACKED -> new PackedSlots(chip, layout);
      case REUSED -> new ReusedSlots(chip, layout, scheme.flatMap(Scheme::reuseCode));
    };
  }

  void read(int slot, byte[] cells);

  /** Reads a slot's tag alone, and tells whether it has one. */
  boolean readTag(int slot, Tag into);

  /** Returns the stored bytes from which the slot that was read last came. */
  default byte[] source(byte[] cells) {
    return cells;
  }

  /** Brings that slot's array up to date, after a change to one byte of its {@link #source}. */
  default void follow(byte[] cells, int changed) {}

  /** Names the place of a slot. */
  String position(int slot);

  /** Takes over a chip that was written before, of whose tagged slots some are valid. */
  default void adopt(IntStream tagged, IntPredicate valid) {}

  /** Begins to fill an erased block. */
  void open(int block);

  /** Goes on filling a block after all its programmed cells, torn ones included. */
  void resume(int block);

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

  /** Programs the slot that was read last. */
  default Rewrite rewrite(byte[] cells) {
    return Rewrite.FORBIDDEN;
  }
}
