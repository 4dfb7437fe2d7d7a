package dev.womsim.device.ftl;

import dev.womsim.device.nand.FlashException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Queue;

/**
 * Hands out slots and keeps track of blocks. Host writes and copies fill the same open block, and
 * erased blocks are used in the order of their erasing.
 */
final class Allocator {
  private static final int NONE = -1;

  private final int slotsPerBlock;
  private final Collector collector;
  private final int[] validSlots;
  private final BitSet candidates = new BitSet();
  private final Queue<Integer> erased = new ArrayDeque<>();
  private int open = NONE;
  private int usedInOpen;

  /**
   * Takes over blocks as they stand.
   *
   * @param usedSlots for each block, how many slots from its start cannot be placed into
   */
  Allocator(SlotLayout layout, int[] usedSlots, SlotMap map) {
    this.slotsPerBlock = layout.slotsPerBlock();
    this.collector = new GreedyCollector(usedSlots.length, slotsPerBlock);
    this.validSlots = new int[usedSlots.length];
    for (int slot = 0; slot < layout.slots(); slot++) {
      if (map.keyIn(slot) != SlotMap.NONE) {
        validSlots[slot / slotsPerBlock]++;
      }
    }
    for (int block = 0; block < usedSlots.length; block++) {
      if (usedSlots[block] == 0) {
        erased.add(block);
      } else if (usedSlots[block] < slotsPerBlock && open == NONE) {
        open = block;
        usedInOpen = usedSlots[block];
      } else {
        offer(block);
      }
    }
  }

  /** Tells whether a further slot would come out of the block that collection needs. */
  boolean needsCollection() {
    return erased.size() < (open == NONE ? 2 : 1);
  }

  /** Returns the next erased slot, and counts it as valid. */
  int take() {
    if (open == NONE) {
      if (erased.isEmpty()) {
        throw new FlashException("the drive has no erased slot left to collect into");
      }
      open = erased.remove();
      usedInOpen = 0;
    }
    int slot = open * slotsPerBlock + usedInOpen++;
    validSlots[open]++;
    if (usedInOpen == slotsPerBlock) {
      offer(open);
      open = NONE;
    }
    return slot;
  }

  void invalidate(int slot) {
    int block = slot / slotsPerBlock;
    validSlots[block]--;
    if (candidates.get(block)) {
      collector.update(block, validSlots[block]);
    }
  }

  int takeVictim() {
    int victim = collector.takeVictim();
    candidates.clear(victim);
    return victim;
  }

  void addErased(int block) {
    erased.add(block);
  }

  private void offer(int block) {
    candidates.set(block);
    collector.add(block, validSlots[block]);
  }
}
