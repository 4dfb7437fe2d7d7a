package dev.womsim.device.ftl;

import dev.womsim.device.ftl.Policy.Levelling;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Keeps the erased blocks in the order of their use, and says when resting data should move. */
final class Leveller {
  static final int NONE = -1;

  /** Data moves once an erased block is ahead of it by these erases, or by this part of its own. */
  private static final int LEAST_LEAD = 4;

  private static final int LEAD_DIVISOR = 16;

  /** One in so many spare blocks is kept erased, to have a choice. */
  private static final int SPARES_PER_POOLED = 16;

  private final Chip chip;
  private final Levelling levelling;

  // Each member is a rank times the most blocks, plus a block.
  private final NavigableSet<Long> erased = new TreeSet<>();
  private final NavigableSet<Long> fullByWear = new TreeSet<>();
  private long erasures;

  Leveller(Chip chip, Levelling levelling) {
    this.chip = chip;
    this.levelling = levelling;
  }

  /** Returns how many erased blocks to keep for the sake of levelling. */
  int pool(int spareBlocks) {
    return levelling == Levelling.NONE
        ? 0
        : (spareBlocks + SPARES_PER_POOLED - 1) / SPARES_PER_POOLED;
  }

  int erasedBlocks() {
    return erased.size();
  }

  void addErased(int block) {
    erased.add(ranked(levelling == Levelling.NONE ? erasures++ : chip.blockWear(block), block));
  }

  int takeNext() {
    return take(erased.first());
  }

  int takeMostWorn() {
    return take(erased.last());
  }

  void addFull(int block) {
    if (levelling == Levelling.STATIC) {
      fullByWear.add(ranked(chip.blockWear(block), block));
    }
  }

  void removeFull(int block) {
    if (levelling == Levelling.STATIC) {
      fullByWear.remove(ranked(chip.blockWear(block), block));
    }
  }

  /** Returns the full block whose data should go to the most worn erased one, or {@link #NONE}. */
  int restingBlock() {
    if (fullByWear.isEmpty() || erased.isEmpty()) {
      return NONE;
    }
    long least = fullByWear.first() / Geometry.MAX_BLOCKS;
    long most = erased.last() / Geometry.MAX_BLOCKS;
    return most - least > Math.max(LEAST_LEAD, least / LEAD_DIVISOR)
        ? blockOf(fullByWear.first())
        : NONE;
  }

  private int take(long member) {
    erased.remove(member);
    return blockOf(member);
  }

  private static long ranked(long rank, int block) {
    return rank * Geometry.MAX_BLOCKS + block;
  }

  private static int blockOf(long member) {
    return Math.floorMod(member, Geometry.MAX_BLOCKS);
  }
}
