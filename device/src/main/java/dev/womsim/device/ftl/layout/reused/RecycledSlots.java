package dev.womsim.device.ftl.layout.reused;

import dev.womsim.device.ftl.format.Scrambling;
import dev.womsim.device.ftl.format.SpareArea;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.Reclaiming;
import dev.womsim.device.ftl.slots.SecondWriteCode;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The slots of a {@link RecycledLayout}. */
final class RecycledSlots extends PairSlots {
  /** The pages at a block's start that a second pass goes over. It writes any others plainly. */
  private final int recycledPages;

  private final int pagesPerBlock;
  private final int pageSize;
  private final SecondPasses passes;
  private final byte[] scrambled;

  RecycledSlots(Chip chip, SlotLayout layout, Optional<SecondWriteCode> code, int recycledPages) {
    super(chip, layout, code, false);
    this.recycledPages = recycledPages;
    this.pagesPerBlock = layout.geometry().pagesPerBlock();
    this.pageSize = layout.geometry().pageSize();
    this.passes =
        new SecondPasses(layout, recycledPages, pairs, () -> scrambling(firsts.newCursor()));
    this.scrambled = layout.newCells();
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    super.read(slot, into);
    if (!layout.isSecondWrite(slot)) {
      scramble(slot, into.cells());
    }
  }

  @Override
  public Source readSource(int slot, SlotBuffer into) {
    if (layout.isSecondWrite(slot)) {
      return super.readSource(slot, into);
    }
    super.read(slot, into);
    byte[] stored = into.cells().clone();
    scramble(slot, into.cells());
    return Source.masked(stored, into.cells());
  }

  /** A block with no valid slot may be half erased, and have lost its mark. */
  @Override
  public void adopt(IntStream tagged, IntPredicate valid) {
    tagged
        .filter(valid)
        .map(layout::blockOf)
        .distinct()
        .filter(block -> !hasStartedOver(block) && isRestErased(block))
        .forEach(block -> passes.set(block, 1));
  }

  @Override
  public Cursor resume(int block) {
    if (hasStartedOver(block)) {
      return newCursor();
    }
    Cursor cursor = super.resume(block);
    if (passes.passesOf(block) == 1 && cursor.room() == passes.roomAtRest()) {
      return newCursor();
    }
    // If no stream takes it, it counts as full, and may be recycled whatever it has room for.
    return cursor;
  }

  @Override
  public Optional<Reclaiming> reclaiming() {
    return Optional.of(passes);
  }

  @Override
  Cursor firstPass(Cursor pages) {
    return passes.firstPass(scrambling(pages));
  }

  private Cursor scrambling(Cursor pages) {
    return new EvenSlots(pages) {
      @Override
      public void program(int slot, byte[] cells, int key, long sequence, int flags) {
        super.program(slot, scrambledCopy(slot, cells), key, sequence, flags);
      }
    };
  }

  private boolean hasStartedOver(int block) {
    byte[] mark = new byte[1];
    chip.read(block, 0, pageSize + SpareArea.PASS_MARK, mark, 0, 1);
    return mark[0] != Polarity.ERASED;
  }

  private boolean isRestErased(int block) {
    return recycledPages == pagesPerBlock
        || firsts.resume(block).room() >= pagesPerBlock - recycledPages;
  }

  private byte[] scrambledCopy(int slot, byte[] cells) {
    System.arraycopy(cells, 0, scrambled, 0, scrambled.length);
    scramble(slot, scrambled);
    return scrambled;
  }

  private void scramble(int slot, byte[] cells) {
    Scrambling.apply(cells, pageSize, layout.blockOf(slot), pageOf(slot), pageSize);
  }
}
