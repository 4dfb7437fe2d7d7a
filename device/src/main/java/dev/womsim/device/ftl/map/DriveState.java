package dev.womsim.device.ftl.map;

import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.format.Keys;
import dev.womsim.device.ftl.format.Label;
import dev.womsim.device.ftl.format.Seal;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.Slots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that a drive keeps in memory, as it stands on a chip. */
public final class DriveState {
  public final SlotLayout layout;
  public final Slots slots;
  public final Label label;
  public final Keys keys;
  public final SlotMap map;

  /** Blocks that bear the mark of a bad one. */
  public final BitSet retired;

  /** For each block, the highest sequence number in it. */
  public final long[] ages;

  /** Keys whose contents are known to be gone. */
  public final BitSet lost = new BitSet();

  /** Those of the lost keys whose slots do not say so yet. */
  public final BitSet unmarked = new BitSet();

  /** The contents of a key whose last write was torn, until they are placed anew. */
  public final Map<Integer, byte[]> torn = new HashMap<>();

  /** What opening found and mended, each as a sentence. */
  public final List<String> findings = new ArrayList<>();

  /** The blocks that were left partly filled, newest first, and where each goes on. */
  public final Map<Integer, Cursor> openBlocks = new LinkedHashMap<>();

  public final TagParity parity;

  /** Whether the newest slot is a seal that stands, so that no write can count as torn. */
  public boolean sealed;

  /** That slot, standing or not, while nothing has been placed or erased since. */
  public int sealSlot = SlotMap.NONE;

  /** Whether a seal says that the drive has ended. */
  public boolean readOnly;

  /** Whether the host has shown that it minds power cuts: by a flush, or a write out of place. */
  public boolean guarded;

  /** The newest slot, if its tag promises that it is not rewritten. */
  public int undoableSlot = SlotMap.NONE;

  /** More than the sequence number of any tag. */
  public long nextSequence;

  /** What a drive that only counts has in place of cells. */
  public @Nullable CountedCells counted;

  public DriveState(SlotLayout layout, Slots slots, Label label, BitSet retired) {
    this.slots = slots;
    this.layout = layout;
    this.label = label;
    this.keys = new Keys(label.logicalPages(), layout.geometry().pageSize());
    this.map = new SlotMap(keys.count(), layout.slots());
    this.retired = retired;
    this.ages = new long[layout.geometry().blocks()];
    int columns = Math.min(layout.tagsPerPhysicalPage(), Seal.mostColumns(label, keys.pageSize()));
    this.parity = new TagParity(ages.length, slots.keepsContents() ? Math.max(0, columns) : 0);
    this.nextSequence = label.firstSequence();
  }

  /** Returns how many slots of each block hold the contents of their key. */
  public int[] validSlots() {
    int[] valid = new int[ages.length];
    for (int key = 0; key < keys.count(); key++) {
      if (map.slotOf(key) != SlotMap.NONE) {
        valid[layout.blockOf(map.slotOf(key))]++;
      }
    }
    return valid;
  }

  public int[] blocksByAge() {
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

  /** Returns the block that has the label, once one has been placed. */
  public OptionalInt labelBlock() {
    int slot = map.slotOf(Keys.LABEL);
    return slot == SlotMap.NONE ? OptionalInt.empty() : OptionalInt.of(layout.blockOf(slot));
  }
}
