package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Counts;
import java.util.ArrayList;
import java.util.List;

/**
 * The writes before measuring, which are the same for all schemes.
 *
 * @param chosen whether the length was chosen here, to reach a steady state
 * @param unsettled the schemes that had not reached one when that was given up
 */
public record WarmUp(long writes, boolean chosen, List<String> unsettled) {
  private static final int LEAST_ROUNDS = 4;
  private static final int MOST_ROUNDS = 64;

  /** Erases for each block, on average, before a rate is believed. */
  private static final int LEAST_CYCLES = 2;

  /** A long trace is not replayed four times if its passes have erased each block this often. */
  private static final int AMPLE_CYCLES = 32;

  private static final double TOLERANCE = 0.03;

  /**
   * The share of its pages that a workload must have written. While cold pages lie as the prefill
   * packed them, the rate of erases is level and yet far below its steady one.
   */
  private static final double LEAST_COVERAGE = 0.9;

  static WarmUp of(long writes, Trials trials) {
    trials.run("warm-up", writes, trial -> trial.write(writes));
    return new WarmUp(writes, false, List.of());
  }

  /**
   * Doubles the warm-up until each scheme's rate of erases has stopped moving. Windows that double
   * show a slow drift, such as that of cold data, where equal ones would hide it.
   *
   * @param round the writes of the first window: whole passes of a trace, which fill the drive
   */
  static WarmUp untilSteady(long round, Setup setup, Trials trials) {
    List<Scheme> schemes = setup.schemes();
    long blocks = setup.size().geometry().blocks();
    boolean longTrace =
        setup.replay().filter(replay -> replay.summary().pageWrites() == round).isPresent();
    long[] erases = new long[schemes.size()];
    double[] lastRates = new double[schemes.size()];
    for (long rounds = 0; ; ) {
      long window = Math.max(1, rounds);
      List<Counts> counts =
          trials.run("warm-up", window * round, trial -> trial.write(window * round));
      rounds += window;
      boolean covered =
          trials.pagesWritten()
              >= LEAST_COVERAGE * setup.workload().reach(setup.size().logicalPages());
      List<String> unsettled = new ArrayList<>();
      for (int i = 0; i < schemes.size(); i++) {
        erases[i] += counts.get(i).erases();
        double rate = (double) counts.get(i).erases() / window;
        // One erase more or less in the shorter window is no drift.
        boolean level = Math.abs(rate - lastRates[i]) <= TOLERANCE * rate + 2.0 / window;
        boolean settled =
            rounds >= LEAST_ROUNDS && erases[i] >= LEAST_CYCLES * blocks && level && covered;
        boolean idle = counts.get(i).programs() == 0;
        boolean ample = longTrace && erases[i] >= AMPLE_CYCLES * blocks;
        if (!settled && !idle && !ample) {
          unsettled.add(schemes.get(i).name());
        }
        lastRates[i] = rate;
      }
      if (unsettled.isEmpty() || rounds >= MOST_ROUNDS) {
        return new WarmUp(rounds * round, true, unsettled);
      }
    }
  }
}
