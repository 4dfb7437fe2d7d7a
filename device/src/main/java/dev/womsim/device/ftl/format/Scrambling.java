package dev.womsim.device.ftl.format;

import dev.womsim.device.bytes.LittleEndian;
import dev.womsim.device.nand.Polarity;

/**
 * Makes half the cells of any data stay erased, as a further pass needs them to. It adds a stream
 * of bits that depends on the slot's place, and so is its own inverse.
 */
public final class Scrambling {
  private static final long ODD = 0x9E37_79B9_7F4A_7C15L;

  private Scrambling() {}

  /** Takes the page of the slot's tag with where in that the slot ends. */
  public static void apply(byte[] bytes, int length, int block, int page, int end) {
    long place = mix(((long) block << 16 | page) << 20 | end);
    int at = 0;
    for (; at + Long.BYTES <= length; at += Long.BYTES) {
      LittleEndian.setLong(bytes, at, LittleEndian.getLong(bytes, at) ^ mix(mix(place + at)));
    }
    for (long last = mix(mix(place + at)); at < length; at++, last >>>= Byte.SIZE) {
      bytes[at] ^= (byte) last;
    }
  }

  /**
   * Scrambles a byte of a slot, or undoes that, and leaves an erased one erased; so a scheme can
   * still add to the slot. It adds a number to the byte, modulo 255.
   */
  public static byte keepingErased(byte value, int slot, int at, boolean back) {
    int added =
        (int)
            (((mix(mix((long) slot << Integer.SIZE | at)) >>> Integer.SIZE) * 0xFF)
                >>> Integer.SIZE);
    return value == Polarity.ERASED
        ? value
        : (byte) (((value & 0xFF) + (back ? 0xFF - added : added)) % 0xFF);
  }

  /** Returns well-mixed bits for a number. */
  public static long hash(long number) {
    return mix(mix(number));
  }

  private static long mix(long number) {
    long product = number * ODD;
    return product ^ (product >>> Integer.SIZE);
  }
}
