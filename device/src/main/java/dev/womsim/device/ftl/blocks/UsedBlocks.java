package dev.womsim.device.ftl.blocks;

import dev.womsim.device.ftl.guard.GuardedCollector;
import dev.womsim.device.ftl.map.DriveState;
import dev.womsim.device.ftl.map.RankedBlocks;
import dev.womsim.device.ftl.map.SlotMap;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.Slots;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps how much of each block is valid, and picks victims among the full ones. */
final class UsedBlocks {
  static final int NONE = -1;

  private final SlotLayout layout;
  private final Slots slots;
  private final GuardedCollector collector;
  private final @Nullable FurtherPasses further;
  private final int fullLoad;
  private final int[] validSlots;

  /** What moving the valid slots of each block would cost. */
  private final int[] weights;

  private final boolean[] full;

  /** The full blocks by their valid slots. It is kept from the first time that it is needed. */
  private @Nullable RankedBlocks fullBySlots;

  UsedBlocks(DriveState state, GuardedCollector collector, @Nullable FurtherPasses further) {
    this.further = further;
    this.layout = state.layout;
    this.slots = state.slots;
    this.collector = collector;
    this.fullLoad = layout.blockWeight();
    this.validSlots = new int[layout.geometry().blocks()];
    this.weights = new int[validSlots.length];
    this.full = new boolean[validSlots.length];
    for (int key = 0; key < state.keys.count(); key++) {
      if (state.map.slotOf(key) != SlotMap.NONE) {
        count(state.map.slotOf(key), 1);
      }
    }
  }

  int validSlots(int block) {
    return validSlots[block];
  }

  double validShare(int block) {
    return (double) loadOf(block) / fullLoad;
  }

  boolean isFull(int block) {
    return full[block];
  }

  /** Counts a slot as valid or as no longer so, and returns its block. */
  int count(int slot, int change) {
    int block = layout.blockOf(slot);
    validSlots[block] += change;
    weights[block] += change * slots.weightOf(slot);
    if (full[block]) {
      collector.update(block, priceOf(block));
      rank(block);
    }
    return block;
  }

  void addFull(int block) {
    full[block] = true;
    collector.add(block, priceOf(block));
    rank(block);
  }

  /** Tells that a full block's further pass has ended. */
  void reprice(int block) {
    collector.update(block, priceOf(block));
  }

  void removeFull(int block) {
    full[block] = false;
    collector.remove(block);
    if (fullBySlots != null) {
      fullBySlots.remove(block);
    }
  }

  /** Returns the collector's choice, or the emptiest block if that fails. */
  int victim() {
    int block = collector.victim(full);
    return block == GuardedCollector.NONE ? emptiest() : block;
  }

  int emptiest() {
    if (fullBySlots == null) {
      fullBySlots = new RankedBlocks(validSlots.length);
      IntStream.range(0, full.length).filter(block -> full[block]).forEach(this::rank);
    }
    return fullBySlots.size() == 0 ? NONE : fullBySlots.first();
  }

  /** Returns the first full block from one on that has no valid slot, or {@link #NONE}. */
  int nextEmpty(int from) {
    for (int block = from; block < full.length; block++) {
      if (full[block] && validSlots[block] == 0) {
        return block;
      }
    }
    return NONE;
  }

  private int priceOf(int block) {
    return further == null
        ? loadOf(block)
        : (int) Math.round(fullLoad * further.priceOf(block, validShare(block)));
  }

  /** Weights are rounded up, and so can add up to more than a block's. */
  private int loadOf(int block) {
    return Math.min(weights[block], fullLoad);
  }

  private void rank(int block) {
    if (fullBySlots != null) {
      fullBySlots.put(block, validSlots[block]);
    }
  }
}
