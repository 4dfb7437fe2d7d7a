package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Slots whose contents and tags are on the chip, so that a drive can be rebuilt from them. */
interface StoredIo extends SlotIo {
  /** Without the scheme, it can read tags and the drive's own records. */
  static StoredIo of(Chip chip, SlotLayout layout, Optional<Scheme> scheme) {
    return switch (layout.kind()) {
      case FIXED -> new StoredSlots(chip, layout, layout.shape());
      case PACKED -> new StoredPackedSlots(chip, layout);
      case REUSED -> new ReusedSlots(chip, layout, scheme.flatMap(Scheme::reuseCode));
    };
  }

  /** Reads a slot's tag alone, and tells whether it has one. */
  boolean readTag(int slot, Tag into);

  /** Returns the stored bytes from which the slot that was read last came. */
  default byte[] source(byte[] cells) {
    return cells;
  }

  /** Brings that slot's array up to date, after a change to one byte of its {@link #source}. */
  default void follow(byte[] cells, int changed) {}

  /** Takes over a chip that was written before, of whose tagged slots some are valid. */
  default void adopt(IntStream tagged, IntPredicate valid) {}

  /** Goes on filling a block after all its programmed cells, torn ones included. */
  void resume(int block);
}
