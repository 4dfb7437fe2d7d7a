package dev.womsim.device.image.cells;

import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Words;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.rules.UnitRule;

/**
 * The bytes of one program, left in the caller's two arrays and in flash polarity. They are
 * inverted on their way out of here. One object serves program after program.
 */
public final class ProgramData implements UnitRule.Program {
  private int column;
  private byte[] bytes = {};
  private int offset;
  private int length;
  private byte[] tail = {};
  private int tailLength;

  public ProgramData of(
      int column, byte[] bytes, int offset, int length, byte[] tail, int tailLength) {
    this.column = column;
    this.bytes = bytes;
    this.offset = offset;
    this.length = length;
    this.tail = tail;
    this.tailLength = tailLength;
    return this;
  }

  @Override
  public int column() {
    return column;
  }

  @Override
  public int length() {
    return length + tailLength;
  }

  @Override
  public byte byteAt(int at) {
    int i = at - column;
    return i < length ? bytes[offset + i] : tail[i - length];
  }

  /** Tells whether it is a whole data area in one array, and spare bytes in the other. */
  public boolean isWholePage(int pageSize) {
    return column == 0 && length == pageSize;
  }

  /** Returns the part of such a program that is its spare bytes. */
  public ProgramData spareOnly() {
    return new ProgramData().of(length, tail, 0, tailLength, tail, 0);
  }

  /** Gives its page to those that can be shared, with the cells that its data area programs. */
  public void addTo(SharedPages shared, int block, int page, int cells) {
    shared.add(block, page, bytes, offset, cells, tail, tailLength);
  }

  public void copyTo(byte[] cells, int at) {
    System.arraycopy(bytes, offset, cells, at, length);
    System.arraycopy(tail, 0, cells, at + length, tailLength);
    Polarity.flip(cells, at, length());
  }

  public void writeTo(Region region, long at) {
    region.writeInverted(at, bytes, offset, length);
    region.writeInverted(at + length, tail, 0, tailLength);
  }

  int programmedBits() {
    return Byte.SIZE * length()
        - Words.countOnes(bytes, offset, length)
        - Words.countOnes(tail, 0, tailLength);
  }

  /** Returns the eight bytes from a column on, with zeros where the program does not reach. */
  long wordAt(int first) {
    int at = first - column;
    if (at >= 0 && at + Long.BYTES <= length) {
      return ~Words.get(bytes, offset + at);
    }
    long word = 0;
    for (int i = Math.max(0, at); i < Math.min(length(), at + Long.BYTES); i++) {
      long cells = ~byteAt(column + i) & 0xFF;
      word |= cells << (Byte.SIZE * (i - at));
    }
    return word;
  }
}
