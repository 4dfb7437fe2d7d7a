package dev.womsim.registers;

import dev.womsim.registers.check.Consistency;
import dev.womsim.registers.check.Specification;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** What an object does, whichever algorithm implements it. */
public enum ObjectType {
  /** A read returns the last value written. */
  REGISTER,
  /** A read returns the largest value written. */
  MAX,
  /** A read returns the smallest value written, and at first the largest possible one. */
  MIN,
  /** Each write adds 1, and a read returns the sum. */
  COUNTER,
  /** Each write adds its value, and a read returns the sum. */
  SUM,
  /** Each write adds its value, and a read returns 1 once the sum has reached the threshold. */
  THRESHOLD,
  /** Each writer raises an input, and a read returns the smallest input plus the largest. */
  CIRCUIT,
  /** Each writer sets a component, and a read returns all, writer 0's in the lowest bits. */
  SNAPSHOT,
  /** Writer i proposes i + 1, and a read returns the proposal agreed on, or 0. */
  AGREEMENT;

  /** Returns what the object does when operations come one at a time. */
  public Specification<?> specification(Dimensions dimensions) {
    Specification<Long> sum = Specification.counter();
    return switch (this) {
      case REGISTER -> Specification.register();
      case MAX -> Specification.max();
      case MIN -> Specification.folding(dimensions.largest(), Math::min);
      case COUNTER, SUM -> sum;
      case THRESHOLD ->
          new Specification<>(
              sum.initial(), sum.write(), total -> total >= dimensions.threshold() ? 1 : 0);
      case CIRCUIT ->
          Specification.components(
              dimensions.writers(),
              Math::max,
              in -> Arrays.stream(in).min().orElseThrow() + Arrays.stream(in).max().orElseThrow());
      case SNAPSHOT ->
          Specification.components(
              dimensions.writers(),
              (old, value) -> value,
              in ->
                  IntStream.range(0, in.length)
                      .mapToLong(i -> in[i] << (i * dimensions.bits()))
                      .sum());
      case AGREEMENT -> Specification.folding(0, (first, value) -> first == 0 ? value : first);
    };
  }

  /** Tells whether a write adds to the value. */
  public boolean isIncrement() {
    return this == COUNTER || this == SUM || this == THRESHOLD;
  }

  /** Tells whether it makes sense to hold such an object to a condition. */
  public boolean allows(Consistency consistency) {
    return switch (consistency) {
      case LINEARIZABLE -> true;
      case REGULAR -> this == REGISTER;
      case MONOTONE, PROBABILISTIC -> this == MAX || this == CIRCUIT || isIncrement();
      case AGREEMENT -> this == AGREEMENT;
    };
  }

  /**
   * Returns a random value for a writer. Objects that move one way get values that drift that way,
   * or they would be at their end after a few writes.
   *
   * @param progress the share of the run that is done with this write
   */
  public long sample(Dimensions dimensions, int writer, double progress, SplittableRandom random) {
    long reach = (long) Math.ceil(progress * (double) dimensions.largest());
    return switch (this) {
      case REGISTER, SUM, THRESHOLD, SNAPSHOT -> random.nextLong(dimensions.largest() + 1);
      case MAX, CIRCUIT -> random.nextLong(reach + 1);
      case MIN -> dimensions.largest() - random.nextLong(reach + 1);
      case COUNTER -> 1;
      case AGREEMENT -> writer + 1L;
    };
  }

  /** Refuses a value that a writer cannot write to such an object. */
  public void requireWritable(Dimensions dimensions, int writer, long value) {
    if (writer >= dimensions.writers()) {
      throw new IllegalArgumentException("process " + writer + " is a reader, and cannot write");
    }
    boolean fixed = this == COUNTER || this == AGREEMENT;
    long most = this == COUNTER ? 1 : this == AGREEMENT ? writer + 1L : dimensions.largest();
    if (value > most || value < (fixed ? most : 0)) {
      throw new IllegalArgumentException(
          "process "
              + writer
              + " cannot write "
              + value
              + ": use "
              + (fixed ? "" : "0 to ")
              + most);
    }
  }
}
