package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.nand.Chip;

/** Slots of one size, whether or not the chip keeps what is in them. */
abstract class FixedSlots implements Slots {
  final Chip chip;
  final SlotLayout layout;
  final ProgramBudget budget;

  /** Scratch space: each call locates its own slot. */
  final SlotSpan span;

  FixedSlots(Chip chip, SlotLayout layout) {
    this.chip = chip;
    this.layout = layout;
    this.budget = new ProgramBudget(chip.profile());
    this.span = new SlotSpan(layout);
  }

  /** Programs an erased slot. */
  abstract void place(int slot, byte[] cells, int key, long sequence, int flags);

  @Override
  public final Cursor newCursor() {
    return new FixedCursor(0, 0);
  }

  @Override
  public final boolean mayRewrite(int slot) {
    span.locate(slot);
    return budget.allowsRewrite(span.block(), span.lastPage());
  }

  @Override
  public final String position(int slot) {
    return "block "
        + layout.blockOf(slot)
        + ", page "
        + layout.startOf(slot % layout.slotsPerBlock()) / layout.geometry().pageSize();
  }

  final class FixedCursor implements Cursor {
    private int nextSlot;
    private int room;

    FixedCursor(int nextSlot, int room) {
      this.nextSlot = nextSlot;
      this.room = room;
    }

    @Override
    public void open(int block) {
      room = layout.slotsPerBlock();
      nextSlot = block * room;
    }

    @Override
    public int room() {
      return room;
    }

    @Override
    public int next(byte[] cells) {
      room--;
      return nextSlot++;
    }

    @Override
    public void program(int slot, byte[] cells, int key, long sequence, int flags) {
      place(slot, cells, key, sequence, flags);
    }
  }
}
