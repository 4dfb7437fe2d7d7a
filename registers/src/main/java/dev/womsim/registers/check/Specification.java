package dev.womsim.registers.check;

import dev.womsim.registers.word.Widths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.function.ToLongFunction;

/**
 * What an object does when its operations come one at a time.
 *
 * @param <S> the state: immutable, with {@code equals} and {@code hashCode}
 * @param initial the state before any write
 * @param write gives the state after a write
 * @param read gives what a read returns in a state
 * @param componentBits if not 0, a read is a field of so many bits for each writer, and each field
 *     is {@linkplain Consistency#REGULAR regular} on its own
 */
public record Specification<S>(
    S initial, Write<S> write, ToLongFunction<S> read, int componentBits) {
  /** Returns the specification of an object whose reads return one value. */
  public Specification(S initial, Write<S> write, ToLongFunction<S> read) {
    this(initial, write, read, 0);
  }

  /** Each writer sets a component, and a read returns all, writer 0's in the lowest bits. */
  public static Specification<Long> singleWriterMemory(int bits) {
    return new Specification<>(
        0L,
        (state, process, value) ->
            (state & ~(Widths.largest(bits) << (process * bits))) | value << (process * bits),
        state -> state,
        bits);
  }

  /** The effect of a write. */
  public interface Write<S> {
    /** Returns the state after a process has written a value. */
    S apply(S state, int process, long value);
  }

  /** A read returns the last value written, or 0. */
  public static Specification<Long> register() {
    return folding(0, (state, value) -> value);
  }

  /** A read returns the largest value written, or 0. */
  public static Specification<Long> max() {
    return folding(0, Math::max);
  }

  /** A read returns the sum of the values written. */
  public static Specification<Long> counter() {
    return folding(0, Long::sum);
  }

  /** A read returns all values written, combined in order. */
  public static Specification<Long> folding(long initial, LongBinaryOperator combine) {
    return new Specification<>(
        initial, (state, process, value) -> combine.applyAsLong(state, value), state -> state);
  }

  /**
   * Each writer has a component, which combines its values from 0 on. A read is a function of all.
   */
  public static Specification<List<Long>> components(
      int writers, LongBinaryOperator combine, ToLongFunction<long[]> function) {
    return new Specification<>(
        Collections.nCopies(writers, 0L),
        (state, process, value) -> {
          List<Long> next = new ArrayList<>(state);
          next.set(process, combine.applyAsLong(state.get(process), value));
          return next;
        },
        state -> function.applyAsLong(state.stream().mapToLong(component -> component).toArray()));
  }

  S after(S state, Operation operation) {
    return write.apply(state, operation.process(), operation.value());
  }
}
