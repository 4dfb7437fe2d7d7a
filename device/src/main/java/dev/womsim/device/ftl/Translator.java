package dev.womsim.device.ftl;

import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import java.util.Arrays;

/** The flash translation layer proper: reads, writes and trims of whole logical pages. */
final class Translator {
  private final DriveState state;
  private final Keys keys;
  private final SlotMap map;
  private final SlotIo io;
  private final Allocator allocator;
  private final Placer placer;
  private final Reclaimer reclaimer;
  private final PageCodec codec;
  private final byte[] cells;

  /** Whether a rewrite can fail and take the old contents along, so that it needs a spare block. */
  private final boolean mayDestroy;

  private final boolean countsCodedSlots;

  private long hostWrites;
  private long inPlaceWrites;
  private long unchangedWrites;
  private long secondWrites;

  Translator(Chip chip, Scheme scheme, DriveState state, Policy policy) {
    this.state = state;
    this.keys = state.keys;
    this.map = state.map;
    this.io = state.io;
    this.allocator = new Allocator(chip, state, policy);
    this.placer = new Placer(chip, state, allocator);
    this.reclaimer = new Reclaimer(state, allocator, placer, state.newCodec(scheme));
    this.codec = state.newCodec(scheme);
    this.cells = state.newSlot();
    this.countsCodedSlots = !state.keepsContents() && !scheme.isControl();
    this.mayDestroy =
        chip.profile().faults().programFailures() > 0 && !scheme.survivesTornProgram();
  }

  /**
   * The label voids all older slots, so it comes first wherever there is an erased block for it.
   */
  void format() {
    placer.eraseEmptyBlocksWhile(() -> !allocator.hasErasedBlock());
    placer.placeRecord(Keys.LABEL);
    placer.eraseEmptyBlocksWhile(() -> true);
  }

  void read(int logicalPage, byte[] page) {
    int key = keys.ofPage(logicalPage);
    int slot = map.slotOf(key);
    byte[] torn = state.torn.isEmpty() ? null : state.torn.get(key);
    if (state.lost.get(key)) {
      throw new UnreadablePageException(
          logicalPage, io.position(slot), new FlashException("its contents were lost to damage"));
    } else if (torn != null) {
      System.arraycopy(torn, 0, page, 0, page.length);
    } else if (slot == SlotMap.NONE) {
      Arrays.fill(page, (byte) 0);
    } else {
      io.read(slot, cells);
      try {
        codec.read(cells, page);
      } catch (FlashException e) {
        throw new UnreadablePageException(logicalPage, io.position(slot), e);
      }
    }
  }

  /** Does what a power cut or a bad block has left to do. It must come before a write or trim. */
  void catchUp() {
    if (!state.torn.isEmpty() && !isReadOnly()) {
      // Before any other placing, or the torn slot would no longer be the newest.
      placer.eraseEmptyBlocksWhile(() -> !allocator.hasErasedBlock());
      state.torn.forEach(this::placeAnew);
      state.torn.clear();
    }
    while (!state.unmarked.isEmpty()) {
      reclaimer.makeRoom();
      if (!state.unmarked.isEmpty()) {
        placer.placeLoss(state.unmarked.nextSetBit(0));
      }
    }
    if (allocator.isBehind()) {
      reclaimer.makeRoom();
    }
  }

  /** Writes a page. If the last call read that page, its cells are still at hand. */
  void write(int logicalPage, byte[] page, boolean justRead) {
    int key = keys.ofPage(logicalPage);
    codec.prepare(page);
    if (rewrite(key, page, justRead)) {
      hostWrites++;
      return;
    }
    if (placer.placeOnInvalid(key, codec)) {
      secondWrites++;
    } else {
      reclaimer.makeRoom();
      placer.place(key, codec);
    }
    hostWrites++;
  }

  /** Unmaps the pages from {@code first} up to, but not including, {@code end}. */
  void trim(int first, int end) {
    for (int from = first; from < end; ) {
      int group = from / keys.pagesPerGroup();
      int to = Math.min(end, (group + 1) * keys.pagesPerGroup());
      if (map.hasAny(keys.ofPage(from), keys.ofPage(to))) {
        // Room first: erasing a page's newest copy before the record stands would revive an old
        // one.
        reclaimer.makeRoom();
        for (int page = from; page < to; page++) {
          placer.remap(keys.ofPage(page), SlotMap.NONE, false);
        }
        placer.placeRecord(keys.ofTrimRecord(group));
      }
      from = to;
    }
  }

  boolean isReadOnly() {
    return allocator.isExhausted();
  }

  DriveHealth health() {
    return new DriveHealth(
        isReadOnly(),
        allocator.retiredBlocks(),
        Math.max(0, allocator.spareBlocks()),
        state.findings);
  }

  boolean hasReprogrammedBytes() {
    return secondWrites > 0 || io.hasReprogrammedBytes() || (countsCodedSlots && inPlaceWrites > 0);
  }

  DriveCounts counts() {
    return new DriveCounts(
        hostWrites,
        inPlaceWrites,
        unchangedWrites,
        reclaimer.copies(),
        secondWrites,
        io.crampedBytes());
  }

  /** Tells whether the write is done. */
  private boolean rewrite(int key, byte[] page, boolean justRead) {
    int slot = map.slotOf(key);
    if (slot == SlotMap.NONE
        || !codec.rewritesInPlace()
        || state.lost.get(key)
        || (mayDestroy && allocator.spareBlocks() == 0)
        || !(io.mayRewrite(slot) || codec.studiesOldSlot())) {
      return false;
    }
    if (!justRead) {
      io.read(slot, cells);
    }
    try {
      SlotIo.Rewrite outcome = codec.rewrite(cells) ? io.rewrite(cells) : SlotIo.Rewrite.FORBIDDEN;
      inPlaceWrites += outcome == SlotIo.Rewrite.FORBIDDEN ? 0 : 1;
      unchangedWrites += outcome == SlotIo.Rewrite.NEEDLESS ? 1 : 0;
      return outcome != SlotIo.Rewrite.FORBIDDEN;
    } catch (BadBlockException e) {
      // The old contents may be gone, so the new ones take a slot of the reserve, spares or none.
      placer.retire(e.block());
      state.torn.put(key, page.clone());
      placer.place(key, codec);
      state.torn.clear();
      return true;
    }
  }

  private void placeAnew(int key, byte[] contents) {
    if (!keys.isPage(key)) {
      placer.placeRecord(key);
    } else if (state.lost.get(key)) {
      placer.placeLoss(key);
    } else {
      codec.prepare(contents);
      placer.place(key, codec);
    }
  }
}
