package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What the tags of all slots say: which key each slot claims, and how new it is. */
final class Claims {
  /**
   * Up to this rate, four flips in a tag are as rare as a checksum's collision, so a tag that
   * cannot be mended is a torn one.
   */
  private static final double MOST_HARMLESS_FLIPS = 6e-5;

  private final SlotLayout layout;
  private final int[] keys;
  private final long[] sequences;
  private final BitSet lost;
  private final BitSet mended;

  private Claims(SlotLayout layout, int[] keys, long[] sequences, BitSet lost, BitSet mended) {
    this.layout = layout;
    this.keys = keys;
    this.sequences = sequences;
    this.lost = lost;
    this.mended = mended;
  }

  /** Reads the tags of bad blocks too: a block is marked before its pages move out. */
  static Claims read(Chip chip, SlotLayout layout, StoredIo io) {
    int slots = layout.slots();
    Claims claims = new Claims(layout, new int[slots], new long[slots], new BitSet(), new BitSet());
    Arrays.fill(claims.keys, SlotMap.NONE);
    Tag tag = new Tag();
    boolean tagsFlip = chip.profile().faults().bitFlips() > MOST_HARMLESS_FLIPS;
    for (int block = 0; block < layout.geometry().blocks(); block++) {
      int first = block * layout.slotsPerBlock();
      int end = chip.isBlank(block) ? first : first + layout.slotsPerBlock();
      for (int slot = first; slot < end; slot++) {
        if (io.readTag(slot, tag)) {
          claims.keys[slot] = tag.key();
          claims.sequences[slot] = tag.sequence();
          claims.lost.set(slot, tag.isLost());
          claims.mended.set(slot, tag.wasMended());
        } else if (tagsFlip && tag.isPastMending()) {
          throw new FlashException(
              "the tag at "
                  + io.position(slot)
                  + " has too many flipped bits to mend, so any page might read as an older copy: use a chip with fewer flips");
        }
      }
    }
    return claims;
  }

  /** Returns these claims, less those of some slots. */
  Claims without(IntPredicate dropped) {
    int[] kept = keys.clone();
    slots().filter(dropped).forEach(slot -> kept[slot] = SlotMap.NONE);
    return new Claims(layout, kept, sequences, lost, mended);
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

  /** Tells whether a slot's tag had flipped bits. */
  boolean wasMended(int slot) {
    return mended.get(slot);
  }
}
