package dev.womsim.tools.api;

import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;

/**
 * Chooses the logical page (LPN) of each host write. A write covers its whole page, with bytes from
 * the {@code data} setting. For parts of pages, trims or real contents, use a trace.
 */
@FunctionalInterface
public interface Workload {
  /**
   * Begins an endless stream of pages, from 0 to {@code pages - 1}. Each scheme gets a stream of
   * its own, on any thread, and all must be the same: so draw only from {@code random}, and keep
   * all state in the stream. A run checks that with further streams.
   */
  IntSupplier start(int pages, RandomGenerator random);

  /** Returns how many of the pages are ever written. The warm-up waits for those. */
  default int pagesWritten(int pages) {
    return pages;
  }

  /**
   * Returns the writes after which the stream repeats itself, or 1 if it never does. The run then
   * measures whole periods.
   */
  default long period(int pages) {
    return 1;
  }
}
