package dev.womsim.tools.contention;

import dev.womsim.registers.Dimensions;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.word.Widths;
import java.math.BigInteger;
import java.util.Random;

/**
 * Lets a number of 48 bits stand for a wide value in a history. The value is that <em>tag</em>,
 * followed by random bits that the tag seeds, so that a read can be told to be whole or torn.
 */
final class WideValues {
  /** What a read gives if no tag stands for its value. */
  static final long TORN = -1;

  private WideValues() {}

  static Handle around(Handle handle, int bits) {
    if (bits <= Dimensions.NARROW_BITS) {
      return handle;
    }
    return Handle.of(
        () -> {
          BigInteger value = handle.readWide();
          long tag = value.longValue() & Widths.largest(Dimensions.NARROW_BITS);
          return value.equals(valueOf(tag, bits)) ? tag : TORN;
        },
        tag -> handle.writeWide(valueOf(tag, bits)));
  }

  /** Returns the value of a tag, which for 0 and for a narrow object is the tag itself. */
  static BigInteger valueOf(long tag, int bits) {
    BigInteger low = BigInteger.valueOf(tag);
    if (tag == 0 || bits <= Dimensions.NARROW_BITS) {
      return low;
    }
    return new BigInteger(bits - Dimensions.NARROW_BITS, new Random(tag))
        .shiftLeft(Dimensions.NARROW_BITS)
        .or(low);
  }
}
