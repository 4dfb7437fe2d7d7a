package dev.womsim.tools.experiment;

import dev.womsim.device.nand.Chip;
import dev.womsim.tools.setup.Setup;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Tells when the workload has undone the prefill. While cold pages lie as that packed them, the
 * rate of erases is level and yet far below its steady one, which no statistic can see. A write in
 * place leaves a page where it is, so pages that take many writes stay for long.
 */
final class PrefillTurnover {
  private static final double LEAST_SHARE = 0.9;

  private final Chip chip;
  private final int reach;
  private final double reachedBlocks;
  private final boolean prefilled;

  /** Pages that a write has moved, or has repeated, so that the next may never move them. */
  private final BitSet moved = new BitSet();

  PrefillTurnover(Setup setup, Chip chip) {
    this.chip = chip;
    this.prefilled = setup.phases().prefill();
    this.reach = setup.workload().reach(setup.size().filledPages());
    this.reachedBlocks = (double) setup.size().goodBlocks() * reach / setup.size().filledPages();
  }

  boolean awaits(int logicalPage) {
    return !moved.get(logicalPage);
  }

  void afterWrite(int logicalPage, boolean changedInPlace) {
    if (!changedInPlace) {
      moved.set(logicalPage);
    }
  }

  /** Collection moves pages too, which only the erases of their blocks show. */
  boolean isDone() {
    return moved.cardinality() >= LEAST_SHARE * reach
        || (prefilled && erasedBlocks() >= LEAST_SHARE * reachedBlocks);
  }

  private long erasedBlocks() {
    return IntStream.range(0, chip.geometry().blocks())
        .filter(block -> chip.blockWear(block) > 0)
        .count();
  }
}
