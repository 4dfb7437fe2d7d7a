package dev.womsim.device.ftl.slots;

import dev.womsim.device.ftl.format.Tag;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Slots whose contents and tags are on the chip, so that a drive can be rebuilt from them. */
public interface StoredSlots extends Slots {
  /**
   * The stored bytes that a slot's cells come from.
   *
   * @param changed brings those cells up to date, after a change to the byte that it is given
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Source(byte[] bytes, IntConsumer changed) {
    /** Takes bytes that differ from their cells by a fixed mask. */
    public static Source masked(byte[] stored, byte[] cells) {
      byte[] mask = new byte[stored.length];
      for (int i = 0; i < mask.length; i++) {
        mask[i] = (byte) (stored[i] ^ cells[i]);
      }
      return new Source(stored, at -> cells[at] = (byte) (stored[at] ^ mask[at]));
    }
  }

  @Override
  default boolean keepsContents() {
    return true;
  }

  @Override
  default boolean holds(int slot, int key) {
    Tag tag = newTag();
    return readTag(slot, tag) && tag.key() == key;
  }

  /** Returns a tag to read those of these slots into. */
  default Tag newTag() {
    return new Tag();
  }

  /**
   * Reads a slot as it was before its last rewrite, if its cells show one, and tells whether they
   * do. It is given the scheme's way to do so.
   */
  default boolean readEarlier(int slot, SlotBuffer into, Predicate<byte[]> dropLastRewrite) {
    read(slot, into);
    return dropLastRewrite.test(into.cells());
  }

  /** Tells whether a slot is broken in a way that errors would hardly cause. */
  default boolean showsTear(int slot) {
    return false;
  }

  /** Reads a slot's tag alone, and tells whether it has one. */
  boolean readTag(int slot, Tag into);

  /** Returns the next slot that may have a tag, after one that has none. */
  default int afterUntagged(int slot) {
    return slot + 1;
  }

  /** Returns what reading has found void, each as a sentence. */
  default List<String> findings() {
    return List.of();
  }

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
