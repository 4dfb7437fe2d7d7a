package dev.womsim.device.image.wear;

import dev.womsim.device.image.store.Words;
import java.util.Arrays;

/**
 * Adders for a page of bit-sliced counters. A slice has one binary digit of each counter. The loops
 * are over bytes, which the compiler turns into vector operations, as it does not those over words.
 */
final class Slices {
  private final int size;
  private final byte[] zeros;
  private byte[] leaders;
  private byte[] ahead;

  /** Takes the bytes of a slice, a multiple of 8. */
  Slices(int size) {
    this.size = size;
    this.zeros = new byte[size];
    this.leaders = new byte[size];
    this.ahead = new byte[size];
  }

  static long bitOf(byte[] slice, int bit) {
    return slice[bit / Byte.SIZE] >> (bit % Byte.SIZE) & 1L;
  }

  boolean isZero(byte[] slice) {
    return Arrays.equals(slice, 0, size, zeros, 0, size);
  }

  /** A half adder for each counter, which leaves the carry out in place of the carry in. */
  void add(byte[] digits, byte[] carry) {
    for (int i = 0; i < size; i++) {
      byte digit = digits[i];
      byte in = carry[i];
      digits[i] = (byte) (digit ^ in);
      carry[i] = (byte) (digit & in);
    }
  }

  /** A full adder for each counter. */
  void add(byte[] digits, byte[] more, byte[] carry) {
    for (int i = 0; i < size; i++) {
      byte digit = digits[i];
      byte other = more[i];
      byte in = carry[i];
      digits[i] = (byte) (digit ^ other ^ in);
      carry[i] = (byte) ((digit & other) | ((digit ^ other) & in));
    }
  }

  long sum(byte[][] slices) {
    long sum = 0;
    for (int digit = 0; digit < slices.length; digit++) {
      sum += (long) Words.countOnes(slices[digit], 0, size) << digit;
    }
    return sum;
  }

  /** From the top digit down, keeps the counters that are still in the lead. */
  long largest(byte[][] slices) {
    long largest = 0;
    Arrays.fill(leaders, (byte) ~0);
    for (int digit = slices.length - 1; digit >= 0; digit--) {
      intersect(leaders, slices[digit], ahead);
      if (!isZero(ahead)) {
        byte[] free = leaders;
        leaders = ahead;
        ahead = free;
        largest |= 1L << digit;
      }
    }
    return largest;
  }

  private void intersect(byte[] one, byte[] other, byte[] both) {
    for (int i = 0; i < size; i++) {
      both[i] = (byte) (one[i] & other[i]);
    }
  }
}
