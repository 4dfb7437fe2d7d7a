package dev.womsim.device.ftl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** All that a drive keeps in memory, as it stands on a chip. */
final class DriveState {
  final SlotLayout layout;
  final SlotIo io;
  final Label label;
  final Keys keys;
  final SlotMap map;

  /** Blocks that bear the mark of a bad one. */
  final BitSet retired;

  /** For each block, the highest sequence number in it. */
  final long[] ages;

  /** Keys whose contents are known to be gone. */
  final BitSet lost = new BitSet();

  /** Those of the lost keys whose slots do not say so yet. */
  final BitSet unmarked = new BitSet();

  /** The contents of a key whose last write was torn, until they are placed anew. */
  final Map<Integer, byte[]> torn = new HashMap<>();

  /** What opening found and mended, each as a sentence. */
  final List<String> findings = new ArrayList<>();

  /** The block that {@link #io} is filling. */
  int open = Allocator.NONE;

  /** More than the sequence number of any tag. */
  long nextSequence;

  DriveState(SlotLayout layout, SlotIo io, Label label, BitSet retired) {
    this.io = io;
    this.layout = layout;
    this.label = label;
    this.keys = new Keys(label.logicalPages(), layout.geometry().pageSize());
    this.map = new SlotMap(keys.count(), layout.slots());
    this.retired = retired;
    this.ages = new long[layout.geometry().blocks()];
    this.nextSequence = label.firstSequence();
  }

  /** Tells whether slots hold their contents, or are only counted. */
  boolean keepsContents() {
    return io instanceof StoredIo;
  }

  PageCodec newCodec(Scheme scheme) {
    PageCodec codec = SlotLayout.codecOf(scheme, layout.geometry());
    return keepsContents() ? codec : CountedCodec.of(codec);
  }

  /** Returns an array for such a codec to work in. */
  byte[] newSlot() {
    return keepsContents() ? layout.newSlot() : new byte[0];
  }

  /** Returns how many slots of each block hold the contents of their key. */
  int[] validSlots() {
    int[] valid = new int[ages.length];
    for (int key = 0; key < keys.count(); key++) {
      if (map.slotOf(key) != SlotMap.NONE) {
        valid[layout.blockOf(map.slotOf(key))]++;
      }
    }
    return valid;
  }

  int[] blocksByAge() {
    if (Arrays.stream(ages).allMatch(age -> age == 0)) {
      // A new drive, which may have millions of blocks.
      return IntStream.range(0, ages.length).toArray();
    }
    return IntStream.range(0, ages.length)
        .boxed()
        .sorted(Comparator.comparingLong(block -> ages[block]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
