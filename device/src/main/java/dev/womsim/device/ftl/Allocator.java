package dev.womsim.device.ftl;

import dev.womsim.device.ftl.collect.Collector;
import dev.womsim.device.ftl.collect.CollectorCatalog;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Hands out slots and keeps track of blocks, each of which is erased, open, full or retired. Host
 * writes and copies fill the same open block.
 */
final class Allocator {
  static final int NONE = -1;

  /** The most erased blocks that are kept against failures, each of which can cost one. */
  private static final int MOST_AGAINST_FAILURES = 4;

  private final Chip chip;
  private final SlotLayout layout;
  private final SlotIo io;
  private final Collector collector;
  private final Leveller leveller;
  private final int[] validSlots;

  /** What moving the valid slots of each block would cost. */
  private final int[] weights;

  private final boolean[] full;
  private final BitSet retired;

  /** Retired blocks that still have valid slots. */
  private final BitSet stranded = new BitSet();

  /** The erases from which on a block may be the next to wear out, with time to prepare. */
  private final double warningWear;

  /** The full blocks by their valid slots. It is kept from the first time that it is needed. */
  private @Nullable RankedBlocks fullBySlots;

  private int open;

  private int spareBlocks;
  private boolean expectsFailures;

  /** Whether a placing has failed for want of a slot, which leaves its work half done for good. */
  private boolean ranOut;

  /** Takes over blocks as they stand. */
  Allocator(Chip chip, DriveState state, Policy policy) {

    Profile profile = chip.profile();
    long endurance = profile.rules().endurance();
    this.chip = chip;
    this.layout = state.layout;
    this.io = state.io;
    this.collector =
        CollectorCatalog.of(
            policy.collector(), layout.geometry().blocks(), layout.blockWeight(), policy.seed());
    this.leveller = new Leveller(chip, policy.levelling());
    this.validSlots = state.validSlots();
    this.weights = new int[validSlots.length];
    this.full = new boolean[validSlots.length];
    for (int key = 0; key < state.keys.count(); key++) {
      int slot = state.map.slotOf(key);
      if (slot != SlotMap.NONE) {
        weights[layout.blockOf(slot)] += io.weightOf(slot);
      }
    }
    this.retired = state.retired;
    this.open = state.open;

    this.spareBlocks = validSlots.length - retired.cardinality() - layout.blocksFor(state.keys);
    this.warningWear =
        endurance == Rules.UNLIMITED
            ? Double.POSITIVE_INFINITY
            : (double) endurance * (1 - profile.faults().wearSpread()) / 2;
    this.expectsFailures = profile.faults().failAtRandom();
    for (int block : state.blocksByAge()) {
      expectsFailures |= (double) chip.blockWear(block) >= warningWear;
      if (retired.get(block)) {
        stranded.set(block, validSlots[block] > 0);
      } else if (chip.isBlank(block)) {
        leveller.addErased(block);
      } else if (block != open) {
        addFull(block);
      }
    }
  }

  /** Returns how many more blocks may go bad, which is negative once too many have. */
  int spareBlocks() {
    return spareBlocks;
  }

  int retiredBlocks() {
    return retired.cardinality();
  }

  boolean hasErasedBlock() {
    return leveller.erasedBlocks() > 0;
  }

  boolean hasSlot() {
    return open != NONE || hasErasedBlock();
  }

  /** Tells whether a failure or a power cut has left work that must come before any write. */
  boolean isBehind() {
    return spareBlocks < 0 || leveller.erasedBlocks() < reserve() || !stranded.isEmpty();
  }

  /** Tells whether a further slot would come out of the blocks that are kept erased. */
  boolean needsCollection() {
    return leveller.erasedBlocks() < reserve() + (open == NONE ? 1 : 0);
  }

  /** Tells whether the capacity no longer fits, or no block's valid slots have anywhere to go. */
  boolean isExhausted() {
    if (ranOut || spareBlocks < 0) {
      return true;
    }
    if (hasErasedBlock()) {
      return false;
    }
    int emptiest = emptiest();
    return emptiest == NONE || validSlots[emptiest] > (open == NONE ? 0 : io.room());
  }

  /** Returns the next erased slot, or {@link #NONE}. It counts as valid. */
  int take(byte[] cells) {
    if (open == NONE) {
      int last = io.nextInRest(cells);
      if (last != SlotIo.NONE) {
        count(last, 1);
        return last;
      }
      if (!hasErasedBlock()) {
        ranOut = true;
        return NONE;
      }
      open(leveller.takeNext());
    }
    int slot = io.next(cells);
    count(slot, 1);
    if (io.room() == 0) {
      addFull(open);
      open = NONE;
    }
    return slot;
  }

  /** Returns a slot on invalid pages, or {@link #NONE}. It counts as valid. */
  int takeReused(byte[] cells) {
    int slot = io.nextReused(cells);
    if (slot == SlotIo.NONE) {
      return NONE;
    }
    count(slot, 1);
    return slot;
  }

  void invalidate(int slot) {
    int block = count(slot, -1);
    if (full[block] || block == open) {
      io.release(slot);
    } else if (validSlots[block] == 0) {
      stranded.clear(block);
    }
  }

  /**
   * Takes the block to collect. The one with the fewest slots is sure to gain room, and with no
   * block erased it may be the only one that has room to move.
   */
  int takeVictim(boolean mustGain) {
    return removeFull(hasErasedBlock() && !mustGain ? collector.victim() : emptiest());
  }

  /** Takes a full block that has no valid slot, or returns {@link #NONE}. */
  int takeEmpty(int from) {
    for (int block = from; block < full.length; block++) {
      if (full[block] && validSlots[block] == 0) {
        return removeFull(block);
      }
    }
    return NONE;
  }

  /** Takes a block that levelling wants moved, and opens a worn one for it, or returns none. */
  int takeResting() {
    int resting = open == NONE && !isBehind() ? leveller.restingBlock() : Leveller.NONE;
    if (resting == Leveller.NONE) {
      return NONE;
    }
    open(leveller.takeMostWorn());
    return removeFull(resting);
  }

  /** Returns a retired block that still has valid slots, or {@link #NONE}. */
  int strandedBlock() {
    return stranded.nextSetBit(0);
  }

  void addErased(int block) {
    leveller.addErased(block);
    expectsFailures |= (double) chip.blockWear(block) >= warningWear;
  }

  void retire(int block) {
    if (block == open) {
      io.forget(block);
      open = NONE;
    } else if (full[block]) {
      removeFull(block);
    }
    retired.set(block);
    stranded.set(block, validSlots[block] > 0);
    spareBlocks--;
  }

  /** Collection needs one erased block. A failed erase has used that up and gives none back. */
  private int reserve() {
    int againstFailures =
        expectsFailures ? Math.min(MOST_AGAINST_FAILURES, (spareBlocks + 1) / 2) : 0;
    return 1 + Math.max(againstFailures, leveller.pool(spareBlocks));
  }

  /** Returns the block of the slot. */
  private int count(int slot, int change) {
    int block = layout.blockOf(slot);
    validSlots[block] += change;
    weights[block] += change * io.weightOf(slot);
    if (full[block]) {
      collector.update(block, weightOf(block));
      rank(block);
    }
    return block;
  }

  /** Weights are rounded up, and so can add up to more than a block's. */
  private int weightOf(int block) {
    return Math.min(weights[block], layout.blockWeight());
  }

  private int emptiest() {
    if (fullBySlots == null) {
      fullBySlots = new RankedBlocks(validSlots.length);
      IntStream.range(0, full.length).filter(block -> full[block]).forEach(this::rank);
    }
    return fullBySlots.size() == 0 ? NONE : fullBySlots.first();
  }

  private void rank(int block) {
    if (fullBySlots != null) {
      fullBySlots.put(block, validSlots[block]);
    }
  }

  private void open(int block) {
    open = block;
    io.open(block);
  }

  private void addFull(int block) {
    full[block] = true;
    collector.add(block, weightOf(block));
    rank(block);
    leveller.addFull(block);
  }

  private int removeFull(int block) {
    full[block] = false;
    io.forget(block);
    collector.remove(block);
    if (fullBySlots != null) {
      fullBySlots.remove(block);
    }
    leveller.removeFull(block);
    return block;
  }
}
