package dev.womsim.womcodes.code;

import dev.womsim.device.bytes.BigEndian;

/**
 * Bits packed into bytes as one would write them down: bit 0 is the top bit of byte 0, and a
 * field's first bit is its most significant.
 */
public final class Bits {

  private Bits() {}

  /** Returns a field of up to 64 bits. */
  public static long get(byte[] bytes, long at, int width) {
    if (width > 0 && (at & 7) + width <= Long.SIZE && (at >> 3) + Long.BYTES <= bytes.length) {
      return BigEndian.getLong(bytes, (int) (at >> 3)) << (at & 7) >>> (Long.SIZE - width);
    }
    long value = 0;
    for (int done = 0; done < width; ) {
      int room = Byte.SIZE - (int) ((at + done) & 7);
      int piece = Math.min(room, width - done);
      value = value << piece | (bytes[(int) ((at + done) >> 3)] >> (room - piece) & ones(piece));
      done += piece;
    }
    return value;
  }

  /** Replaces a field of up to 64 bits with the low bits of a value. */
  public static void put(byte[] bytes, long at, int width, long value) {
    if (width == Long.SIZE && (at & 7) == 0) {
      BigEndian.setLong(bytes, (int) (at >> 3), value);
      return;
    }
    for (int done = 0; done < width; ) {
      int index = (int) ((at + done) >> 3);
      int room = Byte.SIZE - (int) ((at + done) & 7);
      int piece = Math.min(room, width - done);
      done += piece;
      int field = (int) (value >>> (width - done)) & ones(piece);
      bytes[index] =
          (byte) ((bytes[index] & ~(ones(piece) << (room - piece))) | field << (room - piece));
    }
  }

  /** Returns the bytes that hold so many bits. */
  public static long bytesFor(long bits) {
    return (bits + Byte.SIZE - 1) / Byte.SIZE;
  }

  static long groupsFor(int bytes, int bitsPerGroup) {
    return ((long) bytes * Byte.SIZE + bitsPerGroup - 1) / bitsPerGroup;
  }

  private static int ones(int width) {
    return (1 << width) - 1;
  }
}
