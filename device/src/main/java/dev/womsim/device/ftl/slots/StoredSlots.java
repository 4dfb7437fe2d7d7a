package dev.womsim.device.ftl.slots;

import dev.womsim.device.ftl.format.Tag;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Slots whose contents and tags are on the chip, so that a drive can be rebuilt from them. */
public interface StoredSlots extends Slots {
  /**
   * The stored bytes that a slot's cells come from.
   *
   * @param changed brings those cells up to date, after a change to the byte that it is given
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Source(byte[] bytes, IntConsumer changed) {}

  @Override
  default boolean keepsContents() {
    return true;
  }

  @Override
  default boolean holds(int slot, int key) {
    Tag tag = new Tag();
    return readTag(slot, tag) && tag.key() == key;
  }

  /** Reads a slot's tag alone, and tells whether it has one. */
  boolean readTag(int slot, Tag into);

  /** Reads a slot, so that a wrong bit can be looked for. The answer lasts until the next read. */
  default Source readSource(int slot, SlotBuffer into) {
    read(slot, into);
    return new Source(into.cells(), changed -> {});
  }

  /** Takes over a chip that was written before, of whose tagged slots some are valid. */
  default void adopt(IntStream tagged, IntPredicate valid) {}

  /** Returns a cursor behind all the programmed cells of a block, torn ones included. */
  Cursor resume(int block);
}
