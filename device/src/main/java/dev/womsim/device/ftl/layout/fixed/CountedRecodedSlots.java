package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.counting.Sample;
import dev.womsim.device.ftl.counting.SlotModel;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.FurtherCursor;
import dev.womsim.device.ftl.slots.Reclaiming;
import dev.womsim.device.ftl.slots.ScratchSlots;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.SlotWriter;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.nand.Chip;
import java.util.Optional;
import java.util.function.Supplier;

/** The slots of a {@code RecodedLayout} with nothing in them. A further write goes by its pass. */
final class CountedRecodedSlots implements Slots {
  private final CountedCells counted;
  private final CountedFixedSlots firsts;
  private final RecodedPasses passes;
  private final int perPlace;

  CountedRecodedSlots(
      Chip chip, SlotLayout layout, SlotLayout places, CountedCells counted, int mostPasses) {
    this.counted = counted;
    this.perPlace = layout.tagsPerSlot();
    this.firsts = new CountedFixedSlots(chip, places, counted, perPlace);
    this.passes = new Passes(layout, mostPasses);
  }

  /** Takes a block of real slots through all its passes. */
  static void sample(ScratchSlots scratch, SlotLayout layout, Supplier<byte[]> cells, Sample into) {
    int block = scratch.fillBlock(cells);
    Reclaiming reclaiming = scratch.slots().reclaiming().orElseThrow();
    FurtherCursor cursor = reclaiming.newCursor(slot -> false);
    while (reclaiming.hasPassLeft(block)) {
      reclaiming.reopen(block);
      cursor.open(block);
      int pass = reclaiming.passesOf(block) - 1;
      int failures = layout.sureSlots();
      byte[] next = cells.get();
      for (int slot; (slot = cursor.next(next)) != SlotWriter.NONE; next = cells.get()) {
        into.addFurtherWrite(pass, 0, true, scratch.program(cursor, slot, next));
        failures--;
      }
      for (; failures > 0; failures--) {
        into.addFurtherWrite(pass, 0, false, 0);
      }
    }
  }

  @Override
  public SlotBuffer newBuffer() {
    return firsts.newBuffer();
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    firsts.readPages(slot / perPlace);
    counted.read(slot, into.cells());
  }

  @Override
  public String position(int slot) {
    return firsts.position(slot / perPlace);
  }

  @Override
  public Cursor newCursor() {
    return passes.firstPass(firsts.newCursor());
  }

  @Override
  public Optional<Reclaiming> reclaiming() {
    return Optional.of(passes);
  }

  @Override
  public boolean needsRecords() {
    return firsts.needsRecords();
  }

  @Override
  public boolean hasReprogrammedBytes() {
    return counted.hasReprogrammedBytes();
  }

  private final class Passes extends RecodedPasses {
    private int drawnCells;

    Passes(SlotLayout layout, int most) {
      super(layout, most);
    }

    @Override
    boolean takes(int slot, byte[] cells) {
      firsts.readPages(slot / perPlace);
      drawnCells = counted.model().furtherWrite(slot % perPlace, 0);
      return drawnCells != SlotModel.FAILS;
    }

    @Override
    void programOver(int slot, byte[] cells, int key, long sequence, int flags) {
      counted.placeOver(key, cells, drawnCells);
      firsts.programOver(slot / perPlace);
    }
  }
}
