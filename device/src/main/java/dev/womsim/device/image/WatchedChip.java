package dev.womsim.device.image;

import dev.womsim.device.nand.BlockCells;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.ChipOperation;
import dev.womsim.device.nand.ChipOperation.Kind;
import dev.womsim.device.nand.FlashException;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Consumer;

/** A view of a chip that tells a listener of each operation made through it. */
final class WatchedChip extends GuardedChip {
  private final Consumer<? super ChipOperation> listener;

  WatchedChip(Chip chip, Consumer<? super ChipOperation> listener) {
    super(chip);
    this.listener = listener;
  }

  @Override
  public void read(int block, int page, int column, byte[] into, int offset, int length) {
    tell(
        Kind.READ,
        block,
        page,
        column,
        length,
        () -> super.read(block, page, column, into, offset, length));
  }

  @Override
  public void program(int block, int page, int column, byte[] from, int offset, int length) {
    tell(
        Kind.PROGRAM,
        block,
        page,
        column,
        length,
        () -> super.program(block, page, column, from, offset, length));
  }

  @Override
  public void read(
      int block,
      int page,
      int column,
      byte[] into,
      int offset,
      int length,
      byte[] tail,
      int tailLength) {
    tell(
        Kind.READ,
        block,
        page,
        column,
        length + tailLength,
        () -> super.read(block, page, column, into, offset, length, tail, tailLength));
  }

  @Override
  public void program(
      int block,
      int page,
      int column,
      byte[] from,
      int offset,
      int length,
      byte[] tail,
      int tailLength) {
    tell(
        Kind.PROGRAM,
        block,
        page,
        column,
        length + tailLength,
        () -> super.program(block, page, column, from, offset, length, tail, tailLength));
  }

  @Override
  public void erase(int block) {
    tell(Kind.ERASE, block, 0, 0, 0, () -> super.erase(block));
  }

  @Override
  public void markBad(int block) {
    tell(Kind.MARK_BAD, block, 0, 0, 0, () -> super.markBad(block));
  }

  @Override
  public BlockCells cellsOf(int block) {
    BlockCells cells = super.cellsOf(block);
    int pageSize = geometry().pageSize();
    return new BlockCells() {
      @Override
      public long count() {
        return cells.count();
      }

      @Override
      public boolean isUsed() {
        return cells.isUsed();
      }

      @Override
      public boolean isProgrammed(long cell) {
        boolean[] found = new boolean[1];
        tellOf(Kind.READ_CELL, cell, () -> found[0] = cells.isProgrammed(cell));
        return found[0];
      }

      @Override
      public void program(long cell) {
        tellOf(Kind.PROGRAM_CELL, cell, () -> cells.program(cell));
      }

      @Override
      public void program(long[] some) {
        LongSummaryStatistics bytes =
            Arrays.stream(some).map(cell -> cell / Byte.SIZE).summaryStatistics();
        long at = some.length == 0 ? 0 : bytes.getMin();
        int length = some.length == 0 ? 0 : (int) (bytes.getMax() - at + 1);
        tell(
            Kind.PROGRAM_CELL,
            block,
            (int) (at / pageSize),
            (int) (at % pageSize),
            length,
            () -> cells.program(some));
      }

      private void tellOf(Kind kind, long cell, Runnable operation) {
        long at = cell / Byte.SIZE;
        tell(kind, block, (int) (at / pageSize), (int) (at % pageSize), 1, operation);
      }
    };
  }

  private void tell(Kind kind, int block, int page, int column, int length, Runnable operation) {
    try {
      operation.run();
    } catch (FlashException e) {
      listener.accept(new ChipOperation(kind, block, page, column, length, Optional.of(e)));
      throw e;
    }
    listener.accept(new ChipOperation(kind, block, page, column, length, Optional.empty()));
  }
}
