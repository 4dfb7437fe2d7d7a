package dev.womsim.device.ftl.medium;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Profile;

/** A view whose pages differ from its chip's, so that no read or program passes it unchanged. */
abstract class PageView extends ChipView {
  /** Where a read or program in two parts is joined. */
  private final byte[] joined;

  PageView(Chip chip, Profile profile) {
    super(chip, profile);
    this.joined = new byte[profile.geometry().rawPageSize()];
  }

  @Override
  public abstract void read(int block, int page, int column, byte[] into, int offset, int length);

  @Override
  public abstract void program(
      int block, int page, int column, byte[] from, int offset, int length);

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
}
