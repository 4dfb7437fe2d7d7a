package dev.womsim.tools.experiment;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.nand.Geometry;
import dev.womsim.tools.chip.Life;
import dev.womsim.tools.setup.DriveSize;
import dev.womsim.tools.setup.Phases;
import dev.womsim.tools.setup.Setup;

/**
 * The steps that each scheme of a run has ahead of it. Where the run chooses its own lengths, these
 * are a guess, and rather too few than too many.
 *
 * @param erases those until wear-out, or 0 if the run does not wait for that
 */
record PlannedWork(long prefill, long warmUp, long measured, double erases) {
  /** Few warm-ups end before this, or after the most. */
  private static final int USUAL_ROUNDS = 8;

  private static final int MOST_ROUNDS = 32;

  /** The erases of each block that it takes for a rate to look level. */
  private static final int USUAL_CYCLES = 4;

  static PlannedWork of(Setup setup) {
    return of(setup, 0, 1);
  }

  /**
   * A warm-up doubles until the scheme that erases least is steady.
   *
   * @param warmUpBegun its length so far
   * @param erasedPages the pages that this scheme erases for each write
   */
  static PlannedWork of(Setup setup, long warmUpBegun, double erasedPages) {
    Phases phases = setup.phases();
    PhaseUnits units = PhaseUnits.of(setup);
    long warmUp = phases.warmup().orElse(0);
    long measured = units.leastMeasured();
    if (phases.choosesWarmUp()) {
      double rounds =
          USUAL_CYCLES / erasedPages * setup.size().geometry().pages() / (double) units.round();
      rounds = Math.min(MOST_ROUNDS, Math.max(units.isLongTrace() ? 1 : USUAL_ROUNDS, rounds));
      warmUp = Math.max(warmUpBegun, Math.round(rounds) * units.round());
      measured = new Window(units.inWholePasses(warmUp / 2), units).measured();
    }
    return new PlannedWork(
        phases.prefill() ? setup.size().filledPages() : 0,
        warmUp,
        phases.untilWorn() ? 0 : phases.writes().orElse(measured),
        phases.untilWorn() ? erasesUntilWorn(setup.size()) : 0);
  }

  /** Returns the writes after the prefill, for a scheme that erases so many pages for each. */
  double writes(Setup setup, double erasedPages) {
    return (double) (warmUp + measured)
        + erases * setup.size().geometry().pagesPerBlock() / erasedPages;
  }

  /** Random failures end a drive when they have taken its spare blocks. */
  private static double erasesUntilWorn(DriveSize size) {
    Geometry geometry = size.geometry();
    Faults faults = size.chip().faults();
    double spareBlocks =
        size.goodBlocks() - (double) size.logicalPages() / geometry.pagesPerBlock();
    double failuresACycle =
        faults.eraseFailures() + faults.programFailures() * geometry.pagesPerBlock();
    return Math.min(
        Life.erasesLeft(size.chip()).orElse(Double.POSITIVE_INFINITY) * size.goodBlocks(),
        Math.max(1, spareBlocks) / failuresACycle);
  }
}
