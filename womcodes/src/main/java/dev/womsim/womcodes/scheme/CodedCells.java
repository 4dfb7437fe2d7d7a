package dev.womsim.womcodes.scheme;

import dev.womsim.device.nand.Polarity;
import dev.womsim.womcodes.code.WomCode;
import java.util.OptionalInt;

/** Applies a code, which has the papers' polarity, to part of a slot, which has that of flash. */
class CodedCells implements Cells {
  private final WomCode code;
  private final byte[] work;

  CodedCells(WomCode code, int mostBytes) {
    this.code = code;
    this.work = new byte[mostBytes];
  }

  @Override
  public long size(int length) {
    return code.encodedSize(length);
  }

  @Override
  public OptionalInt sureWrites() {
    return OptionalInt.of(code.sureWrites());
  }

  @Override
  public boolean write(byte[] data, int length, byte[] slot, int offset) {
    int size = load(slot, offset, length);
    if (!encode(data, length, work, size)) {
      return false;
    }
    Polarity.flip(work, 0, size);
    System.arraycopy(work, 0, slot, offset, size);
    return true;
  }

  @Override
  public void read(byte[] slot, int offset, byte[] data, int length) {
    decode(work, load(slot, offset, length), data, length);
  }

  /** Works on {@code size} bytes of cells in the papers' polarity. */
  boolean encode(byte[] data, int length, byte[] cells, int size) {
    return code.encode(data, length, cells, 0);
  }

  void decode(byte[] cells, int size, byte[] data, int length) {
    code.decode(cells, 0, data, length);
  }

  private int load(byte[] slot, int offset, int length) {
    int size = (int) size(length);
    System.arraycopy(slot, offset, work, 0, size);
    Polarity.flip(work, 0, size);
    return size;
  }
}
