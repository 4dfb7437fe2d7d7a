package dev.womsim.device.ftl.blocks;

import dev.womsim.device.ftl.guard.GuardedCollector;
import dev.womsim.device.ftl.map.DriveState;
import dev.womsim.device.ftl.slots.SlotWriter;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.nand.Chip;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Hands out slots and keeps track of blocks, each of which is erased, open, full or retired. */
public final class Allocator {
  public static final int NONE = -1;

  private final Slots slots;
  private final Streams streams;
  private final Leveller leveller;
  private final OpenBlocks open;
  private final UsedBlocks used;
  private final @Nullable FurtherPasses further;
  private final Reserve reserve;
  private final BitSet retired;

  /** Retired blocks that still have valid slots. */
  private final BitSet stranded = new BitSet();

  /** Whether a placing has failed for want of a slot, which leaves its work half done for good. */
  private boolean ranOut;

  /** Takes over blocks as they stand, and is to keep at least so many erased. */
  public Allocator(
      Chip chip,
      DriveState state,
      GuardedCollector collector,
      Streams streams,
      Leveller leveller,
      int keptErased) {
    this.slots = state.slots;
    this.streams = streams;
    this.leveller = leveller;
    this.open = new OpenBlocks(state, streams.count());
    this.further =
        slots.reclaiming().map(how -> new FurtherPasses(how, state, streams)).orElse(null);
    this.used = new UsedBlocks(state, collector, further);
    this.retired = state.retired;
    this.ranOut = state.readOnly;
    int spareBlocks =
        state.ages.length - retired.cardinality() - state.layout.blocksFor(state.keys);
    this.reserve = new Reserve(chip, leveller, spareBlocks, keptErased, streams.count());
    for (int block : state.blocksByAge()) {
      reserve.noteWear(block);
      if (retired.get(block)) {
        stranded.set(block, used.validSlots(block) > 0);
      } else if (chip.isBlank(block)) {
        leveller.addErased(block);
      } else if (!open.has(block)) {
        addFull(block);
      }
    }
  }

  /** Returns how many more blocks may go bad, which is negative once too many have. */
  public int spareBlocks() {
    return reserve.spareBlocks();
  }

  public int retiredBlocks() {
    return retired.cardinality();
  }

  public boolean isOpenOrFull(int block) {
    return used.isFull(block) || open.has(block);
  }

  public double validShare(int block) {
    return used.validShare(block);
  }

  public boolean hasErasedBlock() {
    return leveller.erasedBlocks() > 0;
  }

  public boolean hasSlot() {
    return open.count() > 0 || hasErasedBlock();
  }

  public boolean hasStreams() {
    return streams.count() > 1;
  }

  public boolean hasFurtherPasses() {
    return further != null;
  }

  public int latestStream() {
    return open.latest().stream();
  }

  /** Tells whether a failure or a power cut has left work that must come before any write. */
  public boolean isBehind() {
    return ranOut || spareBlocks() < 0 || !isReserveWhole() || !stranded.isEmpty();
  }

  /** Tells whether a stream's next slot would come out of the blocks that are kept erased. */
  public boolean needsCollection(int stream) {
    return leveller.erasedBlocks() < reserve.erasedBlocks() + (wouldOpen(stream) ? 1 : 0);
  }

  /** Tells that of a page, which a further pass can take too. */
  public boolean needsVictim(int stream) {
    if (further == null || !isReserveWhole()) {
      return needsCollection(stream);
    }
    int free = leveller.erasedBlocks() - reserve.erasedBlocks() + further.waitingFor(stream);
    // Where victims are emptied, one waits for the next one's slots.
    int kept = affordsEmptied() ? 1 : 0;
    return free < kept + (further.of(stream).isOpen() || !wouldOpen(stream) ? 0 : 1);
  }

  /** Opens a victim for a further pass beside its valid slots, and tells whether it did. */
  public boolean reopen(int victim) {
    return further != null && further.keepsValidSlots() && reopen(further, victim);
  }

  /** Does so for one whose slots have moved out. */
  public boolean reopenEmptied(int victim) {
    return further != null && affordsEmptied() && reopen(further, victim);
  }

  /** Returns the block whose further pass should take a stream's next page, or null. */
  public @Nullable OpenBlock furtherBlockFor(int stream) {
    if (further == null || !hasErasedBlock()) {
      return null;
    }
    OpenBlock target = further.of(stream);
    if (!target.isOpen()
        && further.waitingFor(stream) > 0
        && (further.keepsValidSlots() || needsCollection(stream))) {
      further.openNext(stream);
    }
    return target.isOpen() ? target : null;
  }

  /** Sets a slot of such a block aside, or ends its pass and returns {@link SlotWriter#NONE}. */
  public int takeFurther(OpenBlock target, byte[] cells) {
    int slot = target.cursor().next(cells);
    if (slot != SlotWriter.NONE) {
      validate(slot);
    } else if (further != null) {
      int block = target.block();
      further.leave(block);
      used.reprice(block);
    }
    return slot;
  }

  /** Tells whether the capacity no longer fits, or no block's valid slots have anywhere to go. */
  public boolean isExhausted() {
    if (ranOut || spareBlocks() < 0) {
      return true;
    }
    if (hasErasedBlock()) {
      return false;
    }
    int emptiest = used.emptiest();
    return emptiest == UsedBlocks.NONE || used.validSlots(emptiest) > open.room();
  }

  /**
   * Returns a block that takes these cells, or null. It is the stream's own, unless blocks are
   * short.
   *
   * <p>Once the last erased block is opened, all slots go there until an erase gives one back. So
   * that block has the newest slots and only copies, and recovery can undo a collection by erasing
   * it.
   */
  public @Nullable OpenBlock blockFor(int stream, byte[] cells) {
    OpenBlock target = open.of(hasErasedBlock() ? stream : latestStream());
    if (target.isOpen()) {
      return target;
    }
    if (!hasErasedBlock() || !wouldOpen(stream)) {
      target = open.nearest(target.stream());
    }
    if (!target.takes(cells)) {
      if (!hasErasedBlock()) {
        ranOut = true;
        return null;
      }
      open(target, leveller.takeNext(), stream);
    }
    return target;
  }

  /** Sets the next slot of such a block aside. It counts as valid. */
  public int take(OpenBlock target, byte[] cells) {
    int slot = open.next(target, cells);
    validate(slot);
    if (target.isOpen() && target.room() == 0) {
      close(target);
    } else if (further != null && hasErasedBlock() && further.rests(target)) {
      close(target);
      target.leave();
    }
    return slot;
  }

  public void validate(int slot) {
    used.count(slot, 1);
  }

  public void invalidate(int slot) {
    int block = used.count(slot, -1);
    if (isOpenOrFull(block)) {
      slots.release(slot);
    } else if (used.validSlots(block) == 0) {
      stranded.clear(block);
    }
  }

  /** Closes the open blocks that a drive with bad blocks can no longer afford. */
  public void closeSurplus() {
    while (open.count() > reserve.mostOpenBlocks() && hasErasedBlock()) {
      OpenBlock surplus = open.nearest(streams.count() - 1);
      close(surplus);
      surplus.leave();
    }
  }

  /**
   * Takes the block to collect. The one with the fewest slots is sure to gain room, and with no
   * block erased it may be the only one that has room to move.
   */
  public int takeVictim(boolean mustGain) {
    int victim = hasErasedBlock() && !mustGain ? used.victim() : used.emptiest();
    streams.collecting(victim);
    if (further != null) {
      further.noteVictim(victim, used.validShare(victim));
    }
    return removeFull(victim);
  }

  /** Takes a full block that has no valid slot, or returns {@link #NONE}. */
  public int takeEmpty(int from) {
    int block = used.nextEmpty(from);
    return block == UsedBlocks.NONE ? NONE : removeFull(block);
  }

  /**
   * Takes a block that levelling wants moved, or returns {@link #NONE}. A stream that has no open
   * block gets a worn one for that data.
   */
  public int takeResting(int stream) {
    int resting = wouldOpen(stream) && !isBehind() ? leveller.restingBlock() : Leveller.NONE;
    if (resting == Leveller.NONE) {
      return NONE;
    }
    open(open.of(stream), leveller.takeMostWorn(), streams.of(resting));
    return removeFull(resting);
  }

  /** Returns a retired block that still has valid slots, or {@link #NONE}. */
  public int strandedBlock() {
    return stranded.nextSetBit(0);
  }

  public void addErased(int block) {
    leveller.addErased(block);
    reserve.noteWear(block);
  }

  public void retire(int block) {
    if (used.isFull(block)) {
      removeFull(block);
    } else {
      leave(block);
    }
    retired.set(block);
    stranded.set(block, used.validSlots(block) > 0);
    reserve.loseBlock();
  }

  private boolean reopen(FurtherPasses passes, int victim) {
    boolean reopens = isReserveWhole() && passes.reopen(victim);
    if (reopens) {
      addFull(victim);
    }
    return reopens;
  }

  private boolean isReserveWhole() {
    return leveller.erasedBlocks() >= reserve.erasedBlocks();
  }

  /** Each stream may then have two open blocks, and another waits. */
  private boolean affordsEmptied() {
    return further != null
        && !further.keepsValidSlots()
        && reserve.mostOpenBlocks() > 2 * streams.count();
  }

  private boolean wouldOpen(int stream) {
    return !open.of(stream).isOpen() && open.count() < reserve.mostOpenBlocks();
  }

  /** Takes the stream that the block's pages are to count as. */
  private void open(OpenBlock target, int block, int stream) {
    open.open(target, block);
    streams.opened(block, stream);
  }

  private void close(OpenBlock target) {
    open.close(target);
    addFull(target.block());
  }

  private void addFull(int block) {
    used.addFull(block);
    leveller.addFull(block);
  }

  private int removeFull(int block) {
    used.removeFull(block);
    leveller.removeFull(block);
    leave(block);
    return block;
  }

  private void leave(int block) {
    open.leave(block);
    if (further != null) {
      further.leave(block);
    }
    slots.forget(block);
  }
}
