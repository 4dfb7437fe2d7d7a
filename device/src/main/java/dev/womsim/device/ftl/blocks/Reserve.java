package dev.womsim.device.ftl.blocks;

import dev.womsim.device.fault.Ageing;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;

/**
 * Shares out the spare blocks, which the capacity does not need: some stay erased, and some are
 * open for further streams. As blocks go bad it gives up streams and erased blocks alike, so no
 * setting makes a drive read-only sooner.
 *
 * <p>A failed erase costs an erased block. So where the chip fails at random, or once a block is
 * half worn or near the limit of its ECC, the reserve is at least one block and half the spare
 * ones, up to 5 in all.
 */
final class Reserve {
  /** The most erased blocks that are kept against failures, each of which can cost one. */
  private static final int MOST_AGAINST_FAILURES = 4;

  /** The share of the tolerable error rate from which on a block may be the next to wear out. */
  private static final double NEARLY = 0.8;

  private final Chip chip;
  private final double warningRate;
  private final Leveller leveller;
  private final int wanted;
  private final int streams;

  /** The erases from which on a block may be the next to wear out, with time to prepare. */
  private final double warningWear;

  private int spareBlocks;
  private boolean expectsFailures;
  private int erased;

  Reserve(Chip chip, Leveller leveller, int spareBlocks, int wanted, int streams) {
    Profile profile = chip.profile();
    this.chip = chip;
    this.warningRate =
        profile.ageing().wearsOut() ? NEARLY * chip.unwrapped().profile().ecc().tolerableRate() : 1;
    long endurance = profile.rules().endurance();
    this.leveller = leveller;
    this.wanted = wanted;
    this.streams = streams;
    this.spareBlocks = spareBlocks;
    this.warningWear =
        endurance == Rules.UNLIMITED
            ? Double.POSITIVE_INFINITY
            : (double) endurance * (1 - profile.faults().wearSpread()) / 2;
    this.expectsFailures = profile.faults().failAtRandom();
    shareOut();
  }

  /** Returns how many more blocks may go bad, which is negative once too many have. */
  int spareBlocks() {
    return spareBlocks;
  }

  int erasedBlocks() {
    return erased;
  }

  /** With more, the full blocks might all be valid, and collection would gain nothing. */
  int mostOpenBlocks() {
    return Math.max(1, spareBlocks + 2 - erased);
  }

  void noteWear(int block) {
    if (!expectsFailures
        && ((double) (chip.profile().ageing().cycles() + chip.blockWear(block)) >= warningWear
            || isNearlyWornOut(block))) {
      expectsFailures = true;
      shareOut();
    }
  }

  /** A chip that only counts has no age, so each of its erases is taken for one cycle. */
  private boolean isNearlyWornOut(int block) {
    if (warningRate >= 1) {
      return false;
    }
    Ageing ageing = chip.profile().ageing();
    double cycles = (double) (ageing.cycles() + chip.blockWear(block));
    return chip.age()
            .map(age -> age.errorRate(block))
            .orElseGet(() -> ageing.errors().rate(cycles, ageing.retentionDays(), 0))
        > warningRate;
  }

  void loseBlock() {
    spareBlocks--;
    shareOut();
  }

  /** Collection needs one erased block. A failed erase has used that up and gives none back. */
  private void shareOut() {
    int againstFailures =
        expectsFailures ? Math.min(MOST_AGAINST_FAILURES, (spareBlocks + 1) / 2) : 0;
    int beyondStreams = Math.max(0, spareBlocks - (streams - 1));
    int byChoice = Math.max(Math.min(wanted - 1, beyondStreams), leveller.pool(beyondStreams));
    erased = 1 + Math.max(againstFailures, byChoice);
  }
}
