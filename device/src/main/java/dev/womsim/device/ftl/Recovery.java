package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import java.util.Arrays;

/** Rebuilds a drive from its chip alone: of the slots that claim a key, the newest has it. */
final class Recovery {
  private final Chip chip;
  private final SlotLayout layout;
  private final SlotIo io;
  private final byte[] cells;
  private final int[] claimedKeys;
  private final long[] sequences;

  private Recovery(Chip chip, SlotLayout layout) {
    this.chip = chip;
    this.layout = layout;
    this.io = new SlotIo(chip, layout);
    this.cells = layout.newSlot();
    this.claimedKeys = new int[layout.slots()];
    this.sequences = new long[layout.slots()];
  }

  static DriveState rebuild(Chip chip) {
    return new Recovery(chip, findLayout(chip)).rebuild();
  }

  private DriveState rebuild() {
    readTags();
    DriveState state = DriveState.empty(layout, readLabel());
    mapNewestSlots(state.keys(), state.map());
    applyTrims(state.keys(), state.map());
    Arrays.setAll(state.usedSlots(), this::usedSlots);
    long next = 1 + Arrays.stream(sequences).max().orElseThrow();
    return new DriveState(layout, state.label(), state.map(), state.usedSlots(), next);
  }

  /** Any tag tells the size of all slots. */
  private static SlotLayout findLayout(Chip chip) {
    Geometry geometry = chip.geometry();
    Tag tag = new Tag();
    int pages = geometry.spareSize() < SlotLayout.MIN_SPARE_SIZE ? 0 : geometry.pages();
    for (int page = 0; page < pages; page++) {
      if (tag.read(chip, page / geometry.pagesPerBlock(), page % geometry.pagesPerBlock())
          && SlotLayout.isPossible(geometry, tag.slotBytes())) {
        return new SlotLayout(geometry, tag.slotBytes());
      }
    }
    throw new FlashException("the chip holds no drive: format it first");
  }

  private void readTags() {
    Tag tag = new Tag();
    for (int slot = 0; slot < layout.slots(); slot++) {
      boolean tagged = tag.read(chip, layout.blockOf(slot), layout.lastPageOf(slot));
      claimedKeys[slot] = tagged ? tag.key() : SlotMap.NONE;
      sequences[slot] = tagged ? tag.sequence() : 0;
    }
  }

  /** A label never changes, so any copy of it will do. */
  private Label readLabel() {
    for (int slot = 0; slot < layout.slots(); slot++) {
      if (claimedKeys[slot] == Keys.LABEL) {
        Label label = Label.parse(readRecord(slot));
        if (label.logicalPages() >= 1 && label.logicalPages() <= layout.maxLogicalPages()) {
          return label;
        }
      }
    }
    throw new FlashException("the drive's label is lost: restore the chip from a copy");
  }

  private void mapNewestSlots(Keys keys, SlotMap map) {
    for (int slot = 0; slot < layout.slots(); slot++) {
      int key = claimedKeys[slot];
      if (key >= keys.count()) {
        throw new FlashException(
            "block " + layout.blockOf(slot) + " holds a page of another drive: format the chip");
      }
      if (key != SlotMap.NONE
          && (map.slotOf(key) == SlotMap.NONE || sequences[map.slotOf(key)] < sequences[slot])) {
        map.put(key, slot);
      }
    }
  }

  private void applyTrims(Keys keys, SlotMap map) {
    for (int group = 0; group < keys.groups(); group++) {
      int recordSlot = map.slotOf(keys.ofTrimRecord(group));
      if (recordSlot == SlotMap.NONE) {
        continue;
      }
      byte[] record = readRecord(recordSlot);
      int end = Math.min(keys.logicalPages(), (group + 1) * keys.pagesPerGroup());
      for (int page = group * keys.pagesPerGroup(); page < end; page++) {
        int slot = map.slotOf(keys.ofPage(page));
        if (slot != SlotMap.NONE
            && sequences[slot] < sequences[recordSlot]
            && !TrimRecord.hadData(keys, record, page)) {
          map.put(keys.ofPage(page), SlotMap.NONE);
        }
      }
    }
  }

  /** Counts up to the last tag, and on over slots whose placing stopped short of their tag. */
  private int usedSlots(int block) {
    int first = block * layout.slotsPerBlock();
    int used = layout.slotsPerBlock();
    while (used > 0 && claimedKeys[first + used - 1] == SlotMap.NONE) {
      used--;
    }
    for (; used < layout.slotsPerBlock(); used++) {
      io.read(first + used, cells);
      if (io.wasErased()) {
        break;
      }
    }
    return used;
  }

  private byte[] readRecord(int slot) {
    byte[] record = new byte[layout.geometry().pageSize()];
    io.read(slot, cells);
    try {
      new PlainCodec(record.length, layout.dataBytes()).read(cells, record);
    } catch (FlashException e) {
      throw new FlashException("the drive's record at " + io.position(), e);
    }
    return record;
  }
}
