package dev.womsim.registers;

import dev.womsim.registers.word.Widths;

/** The size of an object's values, and who uses it. Writers may read too. */
public final class Dimensions {
  /** The most bits in a value, for the objects that take wide ones. */
  public static final int MAX_BITS = 1 << 16;

  /** The most bits in a value for all other objects, and in a base register of k bits. */
  public static final int NARROW_BITS = 48;

  /** The most writers, and the most readers. */
  public static final int MAX_PROCESSES = 64;

  private final int bits;
  private final int writers;
  private final int readers;
  private final long threshold;
  private final int k;

  private Dimensions(int bits, int writers, int readers, long threshold, int k) {
    require("k", k, 1, MAX_PROCESSES);
    this.k = k;
    require("bits", bits, 1, MAX_BITS);
    require("writers", writers, 1, MAX_PROCESSES);
    require("readers", readers, 0, MAX_PROCESSES);
    require("threshold", threshold, 1, Long.MAX_VALUE);
    this.bits = bits;
    this.writers = writers;
    this.readers = readers;
    this.threshold = threshold;
  }

  /** Returns the dimensions for values, or a counter's amounts, from 0 to 2<sup>bits</sup> − 1. */
  public static Dimensions of(int bits, int writers, int readers) {
    return new Dimensions(bits, writers, readers, 1L << Math.min(bits, NARROW_BITS), 1);
  }

  /** Sets the sum from which a threshold object reads 1. It is 2<sup>bits</sup> at first. */
  public Dimensions withThreshold(long sum) {
    return new Dimensions(bits, writers, readers, sum, k);
  }

  /**
   * Sets k, which is 1 at first: the bits of a base register for Chen and Wei's constructions, the
   * k of {@code k-lock-free}, and the components of {@code snapshot}.
   */
  public Dimensions withK(int value) {
    return new Dimensions(bits, writers, readers, threshold, value);
  }

  /** Returns k. */
  public int k() {
    return k;
  }

  /** Returns the bits in a value. */
  public int bits() {
    return bits;
  }

  /** Returns the number of writers, who are the first processes. */
  public int writers() {
    return writers;
  }

  /** Returns the number of processes that only read. */
  public int readers() {
    return readers;
  }

  /** Returns the number of all processes. */
  public int processes() {
    return writers + readers;
  }

  /** Returns the sum from which a threshold object reads 1. */
  public long threshold() {
    return threshold;
  }

  /** Returns the largest value, or for a wide object the largest of {@link #NARROW_BITS} bits. */
  public long largest() {
    return Widths.largest(Math.min(bits, NARROW_BITS));
  }

  private static void require(String what, long value, long least, long most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          what + " " + value + " is impossible: use " + least + " to " + most);
    }
  }
}
