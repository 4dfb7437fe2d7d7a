package dev.womsim.device.ftl;

import dev.womsim.device.ecc.Corrections;
import dev.womsim.device.ftl.blocks.Allocator;
import dev.womsim.device.ftl.blocks.OpenBlock;
import dev.womsim.device.ftl.blocks.Streams;
import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.format.Keys;
import dev.womsim.device.ftl.format.Label;
import dev.womsim.device.ftl.guard.PolicyFault;
import dev.womsim.device.ftl.map.DriveState;
import dev.womsim.device.ftl.map.SlotMap;
import dev.womsim.device.ftl.medium.Medium;
import dev.womsim.device.ftl.parity.Tally;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.ftl.write.GarbageCollection;
import dev.womsim.device.ftl.write.PageWriter;
import dev.womsim.device.ftl.write.Sealing;
import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.view.LabelShortcuts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;

/**
 * The flash translation layer: reads, writes and trims of logical pages. A write is encoded to the
 * end before anything else happens, so the stages below see only finished cells.
 */
final class Ftl {
  private final DriveState state;
  private final Keys keys;
  private final SlotMap map;
  private final Slots slots;
  private final Scheme scheme;
  private final PageCodec codec;
  private final PolicyFault fault = new PolicyFault();
  private final Streams streams;
  private final Allocator allocator;
  private final PageWriter writer;
  private final GarbageCollection collection;
  private final Sealing sealing;
  private final Tally tally;

  /** Whether the chip may be given the flags and seals of format 2. */
  private final boolean seals;

  private final boolean survivesTear;

  /** Whether a rewrite can fail and take the old contents along, so that it needs a spare block. */
  private final boolean mayDestroy;

  // The page in hand, its old slot, and its new cells.
  private final byte[] page;
  private final SlotBuffer found;
  private final byte[] cells;

  /** The stream of the last host write, which trim records and repairs go to as well. */
  private int stream;

  private long hostWrites;
  private long inPlaceWrites;
  private long unchangedWrites;
  private long secondWrites;

  Ftl(Chip chip, Scheme scheme, PageCodec codec, DriveState state, DriveConfig config) {
    this.state = state;
    this.tally = Medium.tallyOf(chip);
    tally.setBackTo(Corrections.NONE);
    this.keys = state.keys;
    this.map = state.map;
    this.slots = state.slots;
    this.scheme = scheme;
    this.codec = codec;
    this.seals = slots.keepsContents() && chip.formatVersion() >= 2 && chip.isWritable();
    this.survivesTear = scheme.survivesTornProgram();
    this.streams = new Streams(config.startPlacement(keys.logicalPages(), fault), state.layout);
    this.allocator =
        new Allocator(
            chip,
            state,
            config.startCollector(state.layout, fault),
            streams,
            config.newLeveller(chip),
            config.reserve());
    this.writer =
        new PageWriter(
            chip,
            state,
            allocator,
            seals && !survivesTear,
            () -> new ReadOnlyException(allocator.retiredBlocks()));
    this.collection = new GarbageCollection(state, allocator, streams, writer, this::renew);
    this.sealing = new Sealing(state, writer, collection);
    this.mayDestroy = chip.profile().faults().programFailures() > 0 && !survivesTear;
    this.page = new byte[keys.pageSize()];
    this.found = slots.newBuffer();
    this.cells = slots.newBuffer().cells();
    if (chip.unwrapped() instanceof LabelShortcuts image) {
      image.followLabel(state::labelBlock);
    }
  }

  /**
   * The label voids all older slots, so it comes first wherever there is an erased block for it.
   */
  void format() {
    fault.throwIfAny();
    writer.eraseEmptyBlocksWhile(() -> !allocator.hasErasedBlock());
    writer.placeRecord(Keys.LABEL, stream);
    if (scheme.buffersWrites()) {
      // A second page vouches for the first.
      writer.drain();
      writer.placeRecord(Keys.LABEL, stream);
      writer.drain();
    }
    writer.eraseEmptyBlocksWhile(() -> true);
  }

  Scheme scheme() {
    return scheme;
  }

  Label label() {
    return state.label;
  }

  /** Returns what a counting drive has in place of cells. */
  CountedCells counted() {
    CountedCells counted = state.counted;
    if (counted == null) {
      throw new IllegalStateException("this drive has real cells: use a counting one");
    }
    return counted;
  }

  boolean keepsContents() {
    return slots.keepsContents();
  }

  /** Tells whether the page should be refreshed. */
  boolean read(int logicalPage, int column, byte[] into, int offset, int length) {
    tally.takeNearLimit();
    load(logicalPage);
    System.arraycopy(page, column, into, offset, length);
    return tally.takeNearLimit();
  }

  /** Places the page that was read last anew, if the drive may write. */
  void refresh(int logicalPage) {
    int key = keys.ofPage(logicalPage);
    if (!isExhausted() && !fault.hasOccurred()) {
      state.guarded = true;
      catchUp();
      makeRoom();
      codec.encode(page, 0, page.length, cells);
      writer.placeUndoably(key, cells, stream);
      tally.noteRefresh();
    }
  }

  Tally tally() {
    return tally;
  }

  /** Tells whether a page's slot has not been given to another since. */
  boolean stillHolds(int logicalPage) {
    int key = keys.ofPage(logicalPage);
    return map.slotOf(key) == SlotMap.NONE || slots.holds(map.slotOf(key), key);
  }

  boolean maySharePage(int logicalPage, int other) {
    int slot = map.slotOf(keys.ofPage(logicalPage));
    int otherSlot = map.slotOf(keys.ofPage(other));
    return slot != SlotMap.NONE
        && otherSlot != SlotMap.NONE
        && state.layout.maySharePage(slot, otherSlot)
        && slots.sharePage(slot, otherSlot);
  }

  /** Writes all or part of a page. */
  void write(
      int logicalPage,
      int column,
      byte[] from,
      int offset,
      int length,
      int hint,
      boolean mayBeInPlace) {
    int key = keys.ofPage(logicalPage);
    boolean partial = length < page.length;
    state.guarded |= !mayBeInPlace;
    catchUp();
    if (state.sealed && mayBeInPlace && survivesTear && mayRewrite(key)) {
      sealing.lift(stream);
      catchUp();
    }
    if (partial) {
      load(logicalPage);
    }
    if (codec.rewritesInPlace() || partial) {
      byte[] contents =
          from.length == page.length && !partial ? from : merge(column, from, offset, length);
      codec.prepare(contents);
      if (mayBeInPlace && mayRewrite(key) && rewrite(key, contents, partial)) {
        hostWrites++;
        return;
      }
      placePrepared();
    } else {
      codec.encode(from, offset, length, cells);
    }
    stream = streams.ofWrite(logicalPage, map.slotOf(key), hint);
    fault.throwIfAny();
    if (writer.placeOnInvalid(key, cells) || placeInFurtherPass(key)) {
      secondWrites += state.layout.isSecondWrite(map.slotOf(key)) ? 1 : 0;
    } else {
      makeRoom();
      if (mayBeInPlace) {
        writer.place(key, cells, stream);
      } else {
        writer.placeUndoably(key, cells, stream);
      }
    }
    hostWrites++;
  }

  /** Unmaps the pages from {@code first} up to, but not including, {@code end}. */
  void trim(int first, int end) {
    catchUp();
    for (int from = first; from < end; ) {
      int group = from / keys.pagesPerGroup();
      int to = Math.min(end, (group + 1) * keys.pagesPerGroup());
      if (map.hasAny(keys.ofPage(from), keys.ofPage(to))) {
        // Room first: erasing a page's newest copy before the record stands would revive an old
        // one.
        makeRoom();
        for (int page = from; page < to; page++) {
          writer.remap(keys.ofPage(page), SlotMap.NONE, false);
        }
        writer.placeRecord(keys.ofTrimRecord(group), stream);
      }
      from = to;
    }
  }

  /** Unmaps a set of pages, in the same steps as a range. */
  void trim(BitSet pages) {
    catchUp();
    for (int page = pages.nextSetBit(0); page >= 0; ) {
      if (map.slotOf(keys.ofPage(page)) == SlotMap.NONE) {
        page = pages.nextSetBit(page + 1);
        continue;
      }
      int group = page / keys.pagesPerGroup();
      makeRoom();
      for (; page >= 0 && page / keys.pagesPerGroup() == group; page = pages.nextSetBit(page + 1)) {
        writer.remap(keys.ofPage(page), SlotMap.NONE, false);
      }
      writer.placeRecord(keys.ofTrimRecord(group), stream);
    }
  }

  /** Mends in the cells what opening found, and seals them, if the drive may write. */
  void flush() {
    if (!isExhausted() && !fault.hasOccurred()) {
      state.guarded = true;
      catchUp();
      if (seals) {
        sealing.seal(stream);
      }
    }
    if (!isExhausted()) {
      writer.drain();
    }
  }

  void drainIfPossible() {
    try {
      writer.drain();
    } catch (ReadOnlyException e) {
      // Writes that were not flushed may be lost.
    }
  }

  boolean isExhausted() {
    return allocator.isExhausted();
  }

  /**
   * Tells whether only a seal could keep the drive read-only, since enough of its blocks are good.
   */
  boolean needsSealToStayReadOnly() {
    return seals && allocator.spareBlocks() >= 0;
  }

  boolean hasRoomForLastSeal() {
    return !state.readOnly
        && allocator.spareBlocks() >= 0
        && (allocator.hasSlot() || !isExhausted());
  }

  void sealReadOnly() {
    mendTorn();
    sealing.sealReadOnly(stream);
  }

  /** Returns the stream of a block that is open or full. */
  OptionalInt streamOf(int block) {
    return allocator.isOpenOrFull(block) ? OptionalInt.of(streams.of(block)) : OptionalInt.empty();
  }

  double validShareOf(int block) {
    return allocator.validShare(block);
  }

  DriveHealth health() {
    return new DriveHealth(
        allocator.isExhausted(),
        allocator.retiredBlocks(),
        Math.max(0, allocator.spareBlocks()),
        state.findings);
  }

  boolean hasReprogrammedBytes() {
    return slots.hasReprogrammedBytes();
  }

  DriveCounts counts() {
    return new DriveCounts(
        hostWrites,
        inPlaceWrites,
        unchangedWrites,
        collection.copies(),
        secondWrites,
        slots.crampedBytes());
  }

  /** Fills {@link #page}, and {@link #found} if the page has a slot that can be read. */
  private void load(int logicalPage) {
    int key = keys.ofPage(logicalPage);
    int slot = map.slotOf(key);
    byte[] torn = state.torn.isEmpty() ? null : state.torn.get(key);
    if (state.lost.get(key)) {
      throw new UnreadablePageException(
          logicalPage,
          slot == SlotMap.NONE ? "a damaged page" : slots.position(slot),
          new FlashException("its contents were lost to damage"));
    } else if (torn != null) {
      System.arraycopy(torn, 0, page, 0, page.length);
    } else if (slot == SlotMap.NONE) {
      Arrays.fill(page, (byte) 0);
    } else {
      slots.read(slot, found);
      try {
        codec.read(found.cells(), page);
      } catch (FlashException e) {
        throw new UnreadablePageException(logicalPage, slots.position(slot), e);
      }
    }
  }

  private byte[] merge(int column, byte[] from, int offset, int length) {
    if (keepsContents()) {
      System.arraycopy(from, offset, page, column, length);
    }
    return page;
  }

  /** Does what a power cut or a bad block has left to do. It must come before a write or trim. */
  private void catchUp() {
    fault.throwIfAny();
    if (!state.torn.isEmpty() && !isExhausted()) {
      mendTorn();
    }
    while (!state.unmarked.isEmpty()) {
      makeRoom();
      if (!state.unmarked.isEmpty()) {
        writer.placeLoss(state.unmarked.nextSetBit(0), stream);
      }
    }
    if (allocator.isBehind()) {
      makeRoom();
    }
  }

  /** It comes before any other placing, or the torn slot would no longer be the newest. */
  private void mendTorn() {
    if (!state.torn.isEmpty()) {
      writer.eraseEmptyBlocksWhile(() -> !allocator.hasErasedBlock());
      state.torn.forEach(this::placeAnew);
      state.torn.clear();
    }
  }

  private boolean placeInFurtherPass(int key) {
    while (allocator.hasFurtherPasses()) {
      collection.makeRoomInAnyPass(stream);
      fault.throwIfAny();
      OpenBlock block = allocator.furtherBlockFor(stream);
      if (block == null) {
        break;
      }
      if (writer.placeIn(block, key, cells)) {
        return true;
      }
    }
    return false;
  }

  private void makeRoom() {
    collection.makeRoom(stream);
    fault.throwIfAny();
  }

  private boolean mayRewrite(int key) {
    int slot = map.slotOf(key);
    return codec.rewritesInPlace()
        && slot != SlotMap.NONE
        && slot != state.undoableSlot
        && !state.lost.get(key)
        && !(mayDestroy && allocator.spareBlocks() == 0)
        && (slots.mayRewrite(slot) || codec.studiesOldSlot());
  }

  /** Tries the prepared contents in their old slot, and tells whether the write is done. */
  private boolean rewrite(int key, byte[] contents, boolean isLoaded) {
    int slot = map.slotOf(key);
    if (!isLoaded) {
      slots.read(slot, found);
    }
    System.arraycopy(found.cells(), 0, cells, 0, cells.length);
    try {
      Slots.Rewrite outcome =
          codec.rewrite(cells) ? slots.rewrite(slot, found, cells) : Slots.Rewrite.FORBIDDEN;
      inPlaceWrites += outcome == Slots.Rewrite.FORBIDDEN ? 0 : 1;
      unchangedWrites += outcome == Slots.Rewrite.NEEDLESS ? 1 : 0;
      return outcome != Slots.Rewrite.FORBIDDEN;
    } catch (BadBlockException e) {
      // The old contents may be gone, so the new ones take a slot of the reserve, spares or none.
      writer.retire(e.block());
      state.torn.put(key, contents.clone());
      placePrepared();
      writer.place(key, cells, stream);
      state.torn.clear();
      return true;
    }
  }

  private void placePrepared() {
    Arrays.fill(cells, Polarity.ERASED);
    codec.place(cells);
  }

  private boolean renew(byte[] moving) {
    try {
      codec.renew(moving);
      return true;
    } catch (FlashException damaged) {
      return false;
    }
  }

  private void placeAnew(int key, byte[] contents) {
    if (!keys.isPage(key)) {
      writer.placeRecord(key, stream);
    } else if (state.lost.get(key)) {
      writer.placeLoss(key, stream);
    } else {
      codec.encode(contents, 0, contents.length, cells);
      writer.placeUndoably(key, cells, stream);
    }
  }
}
