package dev.womsim.device.ftl.format;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Makes half the cells of any data stay erased, as a further pass needs them to. It adds a stream
 * of bits that depends on the slot's place, and so is its own inverse.
 */
public final class Scrambling {
  private static final long ODD = 0x9E37_79B9_7F4A_7C15L;
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Scrambling() {}

  /** Takes whole words, and the page of the slot's tag with where in that the slot ends. */
  public static void apply(byte[] bytes, int length, int block, int page, int end) {
    long place = mix(((long) block << 16 | page) << 20 | end);
    for (int at = 0; at < length; at += Long.BYTES) {
      WORD.set(bytes, at, (long) WORD.get(bytes, at) ^ mix(mix(place + at)));
    }
  }

  private static long mix(long number) {
    long product = number * ODD;
    return product ^ (product >>> Integer.SIZE);
  }
}
