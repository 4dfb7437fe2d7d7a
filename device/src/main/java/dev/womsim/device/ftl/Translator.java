package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The flash translation layer proper: whole logical pages in slots, and garbage collection. */
final class Translator {
  private final Chip chip;
  private final SlotLayout layout;
  private final Keys keys;
  private final SlotMap map;
  private final Allocator allocator;
  private final SlotIo io;
  private final byte[] label;
  private final byte[] cells;
  private final byte[] record;

  // Collection runs between the preparing and the placing of a host write, so each has a codec.
  private final PageCodec host;
  private final PageCodec mover;
  private final PageCodec records;

  private long nextSequence;
  private long hostWrites;
  private long inPlaceWrites;
  private long unchangedWrites;
  private long gcCopies;

  Translator(Chip chip, Scheme scheme, DriveState state) {
    int pageSize = chip.geometry().pageSize();
    this.chip = chip;
    this.layout = state.layout();
    this.keys = state.keys();
    this.map = state.map();
    this.allocator = new Allocator(layout, state.usedSlots(), map);
    this.io = new SlotIo(chip, layout);
    this.label = state.label().toPage(pageSize);
    this.cells = layout.newSlot();
    this.record = new byte[pageSize];
    this.host = SlotLayout.codecOf(scheme, chip.geometry());
    this.mover = SlotLayout.codecOf(scheme, chip.geometry());
    this.records = new PlainCodec(pageSize, layout.dataBytes());
    this.nextSequence = state.nextSequence();
  }

  void writeLabel() {
    placeRecord(Keys.LABEL);
  }

  void read(int logicalPage, byte[] page) {
    int key = keys.ofPage(logicalPage);
    if (map.slotOf(key) == SlotMap.NONE) {
      Arrays.fill(page, (byte) 0);
      return;
    }
    io.read(map.slotOf(key), cells);
    try {
      host.read(cells, page);
    } catch (FlashException e) {
      throw unreadable(key, e);
    }
  }

  /** Writes a page. If the last call read that page, its cells are still at hand. */
  void write(int logicalPage, byte[] page, boolean justRead) {
    int key = keys.ofPage(logicalPage);
    host.prepare(page);
    if (!rewrite(map.slotOf(key), justRead)) {
      makeRoom();
      place(key, host);
    }
    hostWrites++;
  }

  /** Unmaps the pages from {@code first} up to, but not including, {@code end}. */
  void trim(int first, int end) {
    for (int from = first; from < end; ) {
      int group = from / keys.pagesPerGroup();
      int to = Math.min(end, (group + 1) * keys.pagesPerGroup());
      if (IntStream.range(from, to).anyMatch(p -> map.slotOf(keys.ofPage(p)) != SlotMap.NONE)) {
        // Room first: erasing a page's newest copy before the record stands would revive an old
        // one.
        makeRoom();
        IntStream.range(from, to).forEach(p -> remap(keys.ofPage(p), SlotMap.NONE));
        placeRecord(keys.ofTrimRecord(group));
      }
      from = to;
    }
  }

  DriveCounts counts() {
    return new DriveCounts(hostWrites, inPlaceWrites, unchangedWrites, gcCopies);
  }

  private boolean rewrite(int slot, boolean justRead) {
    if (slot == SlotMap.NONE || !host.rewritesInPlace()) {
      return false;
    }
    if (!justRead) {
      io.read(slot, cells);
    }
    if (!host.rewrite(cells)) {
      return false;
    }
    if (!io.rewrite(cells)) {
      unchangedWrites++;
    }
    inPlaceWrites++;
    return true;
  }

  private void makeRoom() {
    while (allocator.needsCollection()) {
      int victim = allocator.takeVictim();
      int first = victim * layout.slotsPerBlock();
      for (int slot = first; slot < first + layout.slotsPerBlock(); slot++) {
        if (map.keyIn(slot) != SlotMap.NONE) {
          move(map.keyIn(slot));
          gcCopies++;
        }
      }
      chip.erase(victim);
      allocator.addErased(victim);
    }
  }

  /** A moved page is encoded afresh, so it has all its writes in place ahead of it again. */
  private void move(int key) {
    if (!keys.isPage(key)) {
      placeRecord(key);
      return;
    }
    io.read(map.slotOf(key), cells);
    try {
      mover.prepareMove(cells);
    } catch (FlashException e) {
      throw unreadable(key, e);
    }
    place(key, mover);
  }

  /** A trim record is made anew each time: it must be true as of its new sequence number. */
  private void placeRecord(int key) {
    if (key == Keys.LABEL) {
      records.prepare(label);
    } else {
      TrimRecord.write(keys, keys.groupOf(key), map, record);
      records.prepare(record);
    }
    place(key, records);
  }

  private void place(int key, PageCodec prepared) {
    Arrays.fill(cells, Polarity.ERASED);
    prepared.place(cells);
    int slot = allocator.take();
    io.place(slot, cells, key, nextSequence++);
    remap(key, slot);
  }

  private void remap(int key, int slot) {
    int old = map.put(key, slot);
    if (old != SlotMap.NONE) {
      allocator.invalidate(old);
    }
  }

  private FlashException unreadable(int key, FlashException cause) {
    return new FlashException("logical page " + keys.pageOf(key) + " at " + io.position(), cause);
  }
}
