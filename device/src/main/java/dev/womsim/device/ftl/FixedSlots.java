package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;

/** Slots of one size, one after the other, whether or not the chip keeps what is in them. */
abstract class FixedSlots implements SlotIo {
  final Chip chip;
  final SlotLayout layout;
  final ProgramBudget budget;

  /** The slot in hand. */
  final SlotSpan span;

  // What is left of the open block.
  private int nextSlot;
  private int room;

  FixedSlots(Chip chip, SlotLayout layout) {
    this.chip = chip;
    this.layout = layout;
    this.budget = new ProgramBudget(chip.profile());
    this.span = new SlotSpan(layout);
  }

  @Override
  public final void open(int erased) {
    leave(erased, layout.slotsPerBlock());
  }

  /** Goes on with the last so many slots of a block. */
  final void leave(int block, int slots) {
    nextSlot = (block + 1) * layout.slotsPerBlock() - slots;
    room = slots;
  }

  @Override
  public final int room() {
    return room;
  }

  @Override
  public final int next(byte[] cells) {
    room--;
    return nextSlot++;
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
}
