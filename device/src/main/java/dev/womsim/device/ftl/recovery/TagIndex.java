package dev.womsim.device.ftl.recovery;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.map.SlotMap;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What the tags of all slots say: which key each slot claims, and how new it is. */
final class TagIndex {
  private final SlotLayout layout;
  private final int[] keys;
  private final long[] sequences;
  private final BitSet lost;
  private final BitSet undoable;
  private final BitSet mended;

  private TagIndex(
      SlotLayout layout,
      int[] keys,
      long[] sequences,
      BitSet lost,
      BitSet undoable,
      BitSet mended) {
    this.layout = layout;
    this.keys = keys;
    this.sequences = sequences;
    this.lost = lost;
    this.undoable = undoable;
    this.mended = mended;
  }

  /** Reads the tags of bad blocks too: a block is marked before its pages move out. */
  static TagIndex read(Chip chip, SlotLayout layout, StoredSlots slots) {
    int count = layout.slots();
    TagIndex tags =
        new TagIndex(
            layout, new int[count], new long[count], new BitSet(), new BitSet(), new BitSet());
    Arrays.fill(tags.keys, SlotMap.NONE);
    Tag tag = slots.newTag();
    for (int block = 0; block < layout.geometry().blocks(); block++) {
      int first = block * layout.slotsPerBlock();
      int end = chip.isBlank(block) ? first : first + layout.slotsPerBlock();
      for (int slot = first; slot < end; ) {
        boolean isTagged = slots.readTag(slot, tag);
        if (isTagged) {
          tags.keys[slot] = tag.key();
          tags.sequences[slot] = tag.sequence();
          tags.lost.set(slot, tag.isLost());
          tags.undoable.set(slot, tag.isUndoable());
          tags.mended.set(slot, tag.wasMended());
        } else if (tag.isPastMending() && new ErrorOdds(chip).mayDestroyTagIn(block)) {
          throw new FlashException(
              "the tag at "
                  + slots.position(slot)
                  + " has too many flipped bits to mend, so any page might read as an older copy: use a chip with fewer errors, or stronger ECC");
        }
        slot = isTagged ? slot + 1 : slots.afterUntagged(slot);
      }
    }
    return tags;
  }

  /** Returns these tags, less those of some slots. */
  TagIndex without(IntPredicate dropped) {
    int[] kept = keys.clone();
    slots().filter(dropped).forEach(slot -> kept[slot] = SlotMap.NONE);
    return new TagIndex(layout, kept, sequences, lost, undoable, mended);
  }

  /** Returns the slots that claim any key. */
  IntStream slots() {
    return IntStream.range(0, layout.slots()).filter(slot -> keys[slot] != SlotMap.NONE);
  }

  /** Returns the slots whose keys pass a test, newest first. */
  List<Integer> newestFirst(IntPredicate ofKey) {
    return slots()
        .filter(slot -> ofKey.test(keys[slot]))
        .boxed()
        .sorted(Comparator.comparingLong(slot -> -sequences[slot]))
        .toList();
  }

  /** Returns the slot that was placed last. There is one, as long as there is a label. */
  int newest() {
    return slots().reduce((one, other) -> isOlder(one, other) ? other : one).orElse(SlotMap.NONE);
  }

  /** Tells whether a block has a tag in the room of its last slot. */
  boolean isFilled(int block) {
    int end = (block + 1) * layout.slotsPerBlock();
    return IntStream.range(end - layout.tagsPerSlot(), end)
        .anyMatch(slot -> keys[slot] != SlotMap.NONE);
  }

  int keyOf(int slot) {
    return keys[slot];
  }

  long sequenceOf(int slot) {
    return sequences[slot];
  }

  boolean isOlder(int slot, int other) {
    return sequences[slot] < sequences[other];
  }

  /** Tells whether a slot only says that its key's contents are gone. */
  boolean isLost(int slot) {
    return lost.get(slot);
  }

  boolean isUndoable(int slot) {
    return undoable.get(slot);
  }

  boolean hasUndoable() {
    return !undoable.isEmpty();
  }

  /** Tells whether a slot's tag had flipped bits. */
  boolean wasMended(int slot) {
    return mended.get(slot);
  }
}
