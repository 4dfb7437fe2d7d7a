package dev.womsim.device.ftl.blocks;

import dev.womsim.device.ftl.map.RankedBlocks;
import dev.womsim.device.nand.Chip;

/** Keeps the erased blocks in the order of their use, and says when resting data should move. */
public final class Leveller {
  public static final int NONE = -1;

  /** Data moves once an erased block is ahead of it by these erases, or by this part of its own. */
  private static final int LEAST_LEAD = 4;

  private static final int LEAD_DIVISOR = 16;

  /** One in so many spare blocks is kept erased, to have a choice. */
  private static final int SPARES_PER_POOLED = 16;

  private final Chip chip;
  private final boolean prefersLeastWorn;
  private final boolean movesRestingData;
  private final int lastBlock;
  private final RankedBlocks erased;

  // Both are empty but under static levelling. The first has ranks and blocks in reverse.
  private final RankedBlocks erasedMostWornFirst;
  private final RankedBlocks fullByWear;

  private long erasures;

  public Leveller(Chip chip, boolean prefersLeastWorn, boolean movesRestingData) {
    int blocks = chip.geometry().blocks();
    this.chip = chip;
    this.prefersLeastWorn = prefersLeastWorn;
    this.movesRestingData = movesRestingData;
    this.lastBlock = blocks - 1;
    this.erased = new RankedBlocks(blocks);
    this.erasedMostWornFirst = new RankedBlocks(movesRestingData ? blocks : 0);
    this.fullByWear = new RankedBlocks(movesRestingData ? blocks : 0);
  }

  /** Returns how many erased blocks to keep for the sake of levelling. */
  int pool(int spareBlocks) {
    return prefersLeastWorn ? (spareBlocks + SPARES_PER_POOLED - 1) / SPARES_PER_POOLED : 0;
  }

  int erasedBlocks() {
    return erased.size();
  }

  public void addErased(int block) {
    erased.put(block, prefersLeastWorn ? chip.blockWear(block) : erasures++);
    if (movesRestingData) {
      erasedMostWornFirst.put(lastBlock - block, -chip.blockWear(block));
    }
  }

  int takeNext() {
    return take(erased.first());
  }

  int takeMostWorn() {
    return take(lastBlock - erasedMostWornFirst.first());
  }

  void addFull(int block) {
    if (movesRestingData) {
      fullByWear.put(block, chip.blockWear(block));
    }
  }

  void removeFull(int block) {
    if (movesRestingData) {
      fullByWear.remove(block);
    }
  }

  /** Returns the full block whose data should go to the most worn erased one, or {@link #NONE}. */
  int restingBlock() {
    if (fullByWear.size() == 0 || erased.size() == 0) {
      return NONE;
    }
    long least = fullByWear.firstRank();
    long most = -erasedMostWornFirst.firstRank();
    return most - least > Math.max(LEAST_LEAD, least / LEAD_DIVISOR) ? fullByWear.first() : NONE;
  }

  private int take(int block) {
    erased.remove(block);
    if (movesRestingData) {
      erasedMostWornFirst.remove(lastBlock - block);
    }
    return block;
  }
}
