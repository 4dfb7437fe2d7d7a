package dev.womsim.tools.contention;

import dev.womsim.registers.Dimensions;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What a writer writes: seeded values that change the object wherever a write can. Writers of one
 * value share a sequence, since values of their own would often repeat each other's.
 *
 * <p>The values, and the writes that count as unchanged, are:
 *
 * <ul>
 *   <li>Register and {@code snapshot}: each value differs from the one before. Unchanged writes are
 *       those that set no cell, as when overlapping writes take effect out of order and {@code
 *       tabular-mw} finds its value there already. A repeat that an algorithm stores counts as a
 *       change, for the baselines too.
 *   <li>Single-writer snapshot: such a sequence for each writer. None is unchanged.
 *   <li>Max and min register: one sequence that crosses the range at an even pace. A write is
 *       unchanged if it ends after one of the same value or a farther one, so at most 2^m − 1 are
 *       changes.
 *   <li>Circuit: such a sequence for each input. A write that does not raise its input is
 *       unchanged.
 *   <li>Counters and {@code threshold}: 1, or an amount from 1 to 2^m − 1. None is unchanged.
 *   <li>Conflict detector: one value for half of the run, and then another. The first of each is a
 *       change.
 *   <li>Agreement: the writer's number plus one. One write is a change.
 * </ul>
 */
interface Values {
  long next();

  /**
   * Tells whether a write changed the object. It is asked once for each write, as that ends.
   *
   * @param stored false if the object set no cell for it
   */
  boolean changed(long value, boolean stored);

  /** Returns each active writer's values, from their start. */
  static List<Values> of(Plan plan) {
    Dimensions dimensions = plan.dimensions();
    long largest = dimensions.largest();
    SplittableRandom seeds = new SplittableRandom(plan.seed());
    return switch (plan.design().type()) {
      case REGISTER -> shared(plan, new DifferingValues(1, largest, seeds.split()));
      case SHARED_SNAPSHOT ->
          shared(plan, new DifferingValues(dimensions.k(), largest, seeds.split()));
      case SNAPSHOT -> each(plan, writer -> new DifferingValues(1, largest, seeds.split()));
      case MAX -> shared(plan, MonotoneValues.rising(largest, plan.writes(), seeds.split()));
      case MIN -> shared(plan, MonotoneValues.falling(largest, plan.writes(), seeds.split()));
      case CIRCUIT ->
          each(
              plan, writer -> MonotoneValues.rising(largest, plan.writesOf(writer), seeds.split()));
      case SUM, THRESHOLD -> each(plan, writer -> amounts(largest, seeds.split()));
      case COUNTER, MODULO -> each(plan, writer -> amounts(1, seeds.split()));
      case CONFLICT -> shared(plan, conflicting(largest, plan.writes(), seeds.split()));
      case AGREEMENT -> {
        AtomicBoolean proposed = new AtomicBoolean();
        yield each(plan, writer -> proposal(writer + 1L, proposed));
      }
    };
  }

  private static List<Values> shared(Plan plan, Values values) {
    return Collections.nCopies(plan.activeWriters(), values);
  }

  private static List<Values> each(Plan plan, IntFunction<Values> ofWriter) {
    return IntStream.range(0, plan.activeWriters()).mapToObj(ofWriter).toList();
  }

  /** An amount is never 0, so each changes the sum. */
  private static Values amounts(long largest, SplittableRandom random) {
    return new Values() {
      @Override
      public long next() {
        return 1 + random.nextLong(largest);
      }

      @Override
      public boolean changed(long value, boolean stored) {
        return true;
      }
    };
  }

  /** One value for half of the run, and then another. The first write of each is a change. */
  private static Values conflicting(long largest, long writes, SplittableRandom random) {
    long first = random.nextLong(largest + 1);
    long second = (first + 1 + random.nextLong(largest)) % (largest + 1);
    AtomicLong drawn = new AtomicLong();
    Set<Long> written = ConcurrentHashMap.newKeySet();
    return new Values() {
      @Override
      public long next() {
        return 2 * drawn.getAndIncrement() < writes ? first : second;
      }

      @Override
      public boolean changed(long value, boolean stored) {
        return written.add(value);
      }
    };
  }

  /** Only one proposal of all takes effect. */
  private static Values proposal(long own, AtomicBoolean proposed) {
    return new Values() {
      @Override
      public long next() {
        return own;
      }

      @Override
      public boolean changed(long value, boolean stored) {
        return !proposed.getAndSet(true);
      }
    };
  }
}
