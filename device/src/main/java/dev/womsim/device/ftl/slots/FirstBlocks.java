package dev.womsim.device.ftl.slots;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.fault.Injector;
import dev.womsim.device.ftl.format.Label;
import dev.womsim.device.nand.BlockCells;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.wear.CellWear;
import java.util.Objects;

/** A chip as a drive sees it, which has left the last blocks to another use. */
public record FirstBlocks(Chip whole, Profile profile) implements Chip {
  public static Chip of(Chip chip, int reserved) {
    Geometry all = chip.geometry();
    int most = Math.min(all.blocks() - 1, Label.MOST_RESERVED);
    if (reserved < 0 || reserved > most) {
      throw new IllegalArgumentException(
          reserved + " reserved blocks are impossible: use 0 to " + most + ", or add blocks");
    }
    if (reserved == 0) {
      return chip;
    }
    int blocks = all.blocks() - reserved;
    Faults faults = chip.profile().faults();
    return new FirstBlocks(
        chip,
        chip.profile()
            .withFaults(faults.withBadBlocks(Math.min(faults.badBlocks(), blocks - 1)))
            .withGeometry(
                new Geometry(blocks, all.pagesPerBlock(), all.pageSize(), all.spareSize())));
  }

  @Override
  public void read(int block, int page, int column, byte[] into, int offset, int length) {
    whole.read(own(block), page, column, into, offset, length);
  }

  @Override
  public void program(int block, int page, int column, byte[] from, int offset, int length) {
    whole.program(own(block), page, column, from, offset, length);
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
    whole.read(own(block), page, column, into, offset, length, tail, tailLength);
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
    whole.program(own(block), page, column, from, offset, length, tail, tailLength);
  }

  @Override
  public void erase(int block) {
    whole.erase(own(block));
  }

  @Override
  public void together(Runnable programs) {
    whole.together(programs);
  }

  @Override
  public boolean isBlank(int block) {
    return whole.isBlank(own(block));
  }

  @Override
  public boolean isBad(int block) {
    return whole.isBad(own(block));
  }

  @Override
  public void markBad(int block) {
    whole.markBad(own(block));
  }

  @Override
  public BlockCells cellsOf(int block) {
    return whole.cellsOf(own(block));
  }

  @Override
  public Counts counts() {
    return whole.counts();
  }

  @Override
  public long blockWear(int block) {
    return whole.blockWear(own(block));
  }

  @Override
  public CellWear cellWear() {
    return whole.cellWear();
  }

  @Override
  public Injector injector() {
    return whole.injector();
  }

  @Override
  public int formatVersion() {
    return whole.formatVersion();
  }

  @Override
  public boolean isWritable() {
    return whole.isWritable();
  }

  @Override
  public Chip unwrapped() {
    return whole.unwrapped();
  }

  @Override
  public void sync() {
    whole.sync();
  }

  @Override
  public void close() {
    whole.close();
  }

  private int own(int block) {
    return Objects.checkIndex(block, geometry().blocks());
  }
}
