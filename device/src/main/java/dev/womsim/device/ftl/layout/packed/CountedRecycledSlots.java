package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.counting.BlockRuns;
import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.FurtherCursor;
import dev.womsim.device.ftl.slots.Reclaiming;
import dev.womsim.device.ftl.slots.SecondWriteCode;
import dev.womsim.device.nand.Chip;
import java.util.Optional;
import java.util.function.IntPredicate;

/** The slots of a {@link RecycledPackedLayout} with nothing in them. */
final class CountedRecycledSlots extends CountedPackedSlots {
  private final BlockRuns runs;
  private final PackedPasses passes;

  /** The code only tells how many cells it needs. */
  CountedRecycledSlots(
      Chip chip, PackedPages layout, CountedCells counted, SecondWriteCode code, int mostPasses) {
    super(chip, layout, counted);
    this.runs = new BlockRuns(layout.geometry().blocks());
    this.passes =
        new PackedPasses(layout, mostPasses) {
          @Override
          public FurtherCursor newCursor(IntPredicate valid) {
            return new CountedPass(CountedRecycledSlots.this, runs, code, valid, this);
          }
        };
  }

  @Override
  public Cursor newCursor() {
    return passes.firstPass(super.newCursor());
  }

  @Override
  public Optional<Reclaiming> reclaiming() {
    return Optional.of(passes);
  }

  @Override
  public boolean hasReprogrammedBytes() {
    return counted.hasReprogrammedBytes();
  }

  @Override
  void placed(int slot, int end, int length) {
    int block = layout.blockOf(slot);
    if (slot == block * layout.slotsPerBlock()) {
      runs.clear(block);
    }
    runs.add(block, slot, end - length / Records.GRAIN, end);
  }
}
