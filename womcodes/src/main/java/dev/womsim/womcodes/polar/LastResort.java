package dev.womsim.womcodes.polar;

/**
 * Looks for any cells that meet a demand, however many it sets, as befits a last write.
 *
 * <p>Successive cancellation fails where the set cells and its own earlier choices force an index
 * that the message needs. But with no cell preferred, all of it is linear. So it runs 64 times at
 * once, each with random choices, and solves for a sum of runs in which all clashes cancel. That
 * copes with some 60 clashes where one would have been too many.
 *
 * <p>The 64 runs stop at the last clash. A single run with the sum of their choices gives the
 * cells.
 */
final class LastResort {
  private static final long FIRST_RUN = 1;

  private final Clashes clashes;
  private final AllRuns allRuns;
  private final SingleRun singleRun;

  LastResort(Demand demand, int size) {
    Choices choices = new Choices(size);
    clashes = new Clashes(demand, size);
    allRuns = new AllRuns(demand, choices, size);
    singleRun = new SingleRun(demand, choices, size);
  }

  /** Returns false if it finds nothing. */
  boolean run(long[] set, int cells, long[] found) {
    int last = clashes.last(set, cells);
    long runs = last == Clashes.NONE ? FIRST_RUN : allRuns.sumWithNoClash(set, cells, last);
    if (runs == 0) {
      return false;
    }
    singleRun.run(runs, set, cells, found);
    return true;
  }
}
