package dev.womsim.registers;

import dev.womsim.registers.check.Consistency;
import dev.womsim.registers.check.Specification;
import java.util.Arrays;
import java.util.SplittableRandom;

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
  /** Each write adds 1, and a read returns the sum modulo 2<sup>bits</sup>. */
  MODULO,
  /** Each write adds its value, and a read returns the sum. */
  SUM,
  /** Each write adds its value, and a read returns 1 once the sum has reached the threshold. */
  THRESHOLD,
  /** Each writer raises an input, and a read returns the smallest input plus the largest. */
  CIRCUIT,
  /** Each writer sets a component, and a read returns all, writer 0's in the lowest bits. */
  SNAPSHOT,
  /** A write of c·2<sup>bits</sup> + v sets component c of k to v, and a read returns all. */
  SHARED_SNAPSHOT,
  /** Writer i proposes i + 1, and a read returns the proposal agreed on, or 0. */
  AGREEMENT,
  /** A read returns 1 once two different values have been written. */
  CONFLICT;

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
      case MODULO -> Specification.folding(0, (count, one) -> (count + one) & dimensions.largest());
      case SNAPSHOT -> Specification.singleWriterMemory(packable(dimensions.writers(), dimensions));
      case SHARED_SNAPSHOT -> {
        int bits = packable(dimensions.k(), dimensions);
        Specification.Write<Long> set = Specification.singleWriterMemory(bits).write();
        yield Specification.folding(
            0,
            (state, value) ->
                set.apply(state, (int) (value >>> bits), value & dimensions.largest()));
      }
      case AGREEMENT -> Specification.folding(0, (first, value) -> first == 0 ? value : first);
      // The state is 0 at first, then 1 + the only value, and -1 after a conflict.
      case CONFLICT ->
          new Specification<>(
              0L,
              (only, process, value) -> only == 0 || only == value + 1 ? value + 1 : -1,
              only -> only < 0 ? 1 : 0);
    };
  }

  /** Tells whether a write adds to the value. */
  public boolean isIncrement() {
    return this == COUNTER || this == MODULO || this == SUM || this == THRESHOLD;
  }

  /** Tells whether it makes sense to hold such an object to a condition. */
  public boolean allows(Consistency consistency) {
    return switch (consistency) {
      case LINEARIZABLE -> true;
      case REGULAR -> this == REGISTER || this == SNAPSHOT;
      case MONOTONE, PROBABILISTIC ->
          this == MAX || this == CIRCUIT || (isIncrement() && this != MODULO);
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
      case REGISTER, SUM, THRESHOLD, SNAPSHOT, CONFLICT ->
          random.nextLong(dimensions.largest() + 1);
      case MAX, CIRCUIT -> random.nextLong(reach + 1);
      case MIN -> dimensions.largest() - random.nextLong(reach + 1);
      case SHARED_SNAPSHOT -> random.nextLong((long) dimensions.k() << dimensions.bits());
      case COUNTER, MODULO -> 1;
      case AGREEMENT -> writer + 1L;
    };
  }

  /** Refuses a value that a writer cannot write to such an object. */
  public void requireWritable(Dimensions dimensions, int writer, long value) {
    if (writer >= dimensions.writers()) {
      throw new IllegalArgumentException("process " + writer + " is a reader, and cannot write");
    }
    boolean fixed = this == COUNTER || this == MODULO || this == AGREEMENT;
    long most =
        switch (this) {
          case COUNTER, MODULO -> 1;
          case AGREEMENT -> writer + 1L;
          case SHARED_SNAPSHOT -> ((long) dimensions.k() << dimensions.bits()) - 1;
          default -> dimensions.largest();
        };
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

  /**
   * A history has one number for each read. Returns the bits of a component, if all fit in that.
   */
  private static int packable(int components, Dimensions dimensions) {
    if (components * dimensions.bits() >= Long.SIZE) {
      throw new IllegalArgumentException(
          components
              + " components of "
              + dimensions.bits()
              + " bits pass the 63 of a read: use fewer bits or writers, or a smaller k");
    }
    return dimensions.bits();
  }
}
