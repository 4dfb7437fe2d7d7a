package dev.womsim.device.ftl.medium;

import dev.womsim.device.fault.Age;
import dev.womsim.device.fault.Injector;
import dev.womsim.device.ftl.parity.Tally;
import dev.womsim.device.nand.BlockCells;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.wear.CellWear;
import java.util.Objects;
import java.util.Optional;

/** A chip that has its pages from another. Blocks, counts and faults are that one's. */
abstract class ChipView implements Chip {
  final Chip chip;

  /** That of all views of one drive. */
  final Tally tally;

  private final Profile profile;

  /** Where a read or program in two parts is joined. */
  private final byte[] joined;

  ChipView(Chip chip, Profile profile) {
    this.chip = chip;
    this.tally = tallyOf(chip);
    this.profile = profile;
    this.joined = new byte[profile.geometry().rawPageSize()];
  }

  static Tally tallyOf(Chip chip) {
    return chip instanceof ChipView view ? view.tally : new Tally();
  }

  @Override
  public final Profile profile() {
    return profile;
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
    read(block, page, column, joined, 0, length + tailLength);
    System.arraycopy(joined, 0, into, offset, length);
    System.arraycopy(joined, length, tail, 0, tailLength);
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
    System.arraycopy(from, offset, joined, 0, length);
    System.arraycopy(tail, 0, joined, length, tailLength);
    program(block, page, column, joined, 0, length + tailLength);
  }

  @Override
  public final void erase(int block) {
    chip.erase(own(block));
  }

  @Override
  public final void together(Runnable programs) {
    chip.together(programs);
  }

  @Override
  public final boolean isBlank(int block) {
    return chip.isBlank(own(block));
  }

  @Override
  public final boolean isBad(int block) {
    return chip.isBad(own(block));
  }

  @Override
  public final void markBad(int block) {
    chip.markBad(own(block));
  }

  @Override
  public final BlockCells cellsOf(int block) {
    return chip.cellsOf(own(block));
  }

  @Override
  public final Counts counts() {
    return chip.counts();
  }

  @Override
  public final long blockWear(int block) {
    return chip.blockWear(own(block));
  }

  @Override
  public final CellWear cellWear() {
    return chip.cellWear();
  }

  @Override
  public final Optional<Age> age() {
    return chip.age();
  }

  @Override
  public final Injector injector() {
    return chip.injector();
  }

  @Override
  public final int formatVersion() {
    return chip.formatVersion();
  }

  @Override
  public final boolean isWritable() {
    return chip.isWritable();
  }

  @Override
  public final Chip unwrapped() {
    return chip.unwrapped();
  }

  @Override
  public final void sync() {
    chip.sync();
  }

  @Override
  public final void close() {
    chip.close();
  }

  /** A drive always has its marks before its tags. */
  @Override
  public final int markColumn() {
    return chip.geometry().spareSize() == 0 ? 0 : profile.geometry().pageSize();
  }

  final int own(int block) {
    return Objects.checkIndex(block, profile.geometry().blocks());
  }
}
