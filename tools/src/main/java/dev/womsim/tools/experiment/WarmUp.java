package dev.womsim.tools.experiment;

import java.util.List;

/**
 * The writes before measuring, which are the same for all schemes.
 *
 * @param chosen whether the length was chosen here, to reach a steady state
 * @param unsettled the schemes that had not reached one when that was given up
 * @param measured the writes that it shows the measurement to need
 */
public record WarmUp(long writes, boolean chosen, List<String> unsettled, long measured) {
  private static final int LEAST_ROUNDS = 4;

  /** A scheme is waited for so many rounds, times the writes that its pages take. */
  private static final int PATIENCE = 64;

  private static final int MOST_WRITES_WAITED_FOR = 8;

  /** The round of a long trace counts as several. */
  private static final int MOST_FILLS_A_ROUND = 4;

  /** One more doubling and the measurement after it take up to 3.5 times what has been written. */
  private static final double MOST_LIFE_USED = 0.2;

  /** Takes a length that was given. The measurement gets the shortest window that serves in it. */
  static WarmUp of(long writes, PhaseUnits units, Trials trials) {
    List<WarmUpSample> samples = waitedFor(warm(writes, trials), units);
    for (long part = LEAST_ROUNDS * units.round(); part <= writes; part *= 2) {
      Window window = Window.fitting(part, samples, units);
      if (samples.stream().allMatch(window::serves)) {
        return new WarmUp(writes, false, List.of(), window.measured());
      }
    }
    return new WarmUp(writes, false, List.of(), units.leastMeasured());
  }

  /**
   * Doubles the warm-up until its end would have been a good measurement of each scheme. Windows
   * that double show a slow drift, such as that of cold data, where equal ones would hide it.
   */
  static WarmUp untilSteady(PhaseUnits units, Trials trials) {
    for (long writes = 0; ; ) {
      long more = Math.max(units.round(), writes);
      List<WarmUpSample> all = warm(more, trials);
      List<WarmUpSample> samples = waitedFor(all, units);
      writes += more;
      if (!samples.isEmpty() && writes < LEAST_ROUNDS * units.round()) {
        continue;
      }
      Window window = Window.fitting(writes, samples, units);
      long doubled = 2 * writes;
      if (all.stream().anyMatch(sample -> sample.lifeUsed() > MOST_LIFE_USED)
          || samples.stream()
              .allMatch(sample -> window.serves(sample) || doubled > patience(sample, units))) {
        List<String> unsettled =
            samples.stream()
                .filter(sample -> !sample.isLevel(window.writes()))
                .map(WarmUpSample::scheme)
                .toList();
        return new WarmUp(writes, true, unsettled, window.measured());
      }
    }
  }

  private static List<WarmUpSample> warm(long writes, Trials trials) {
    return trials.run(Stage.WARM_UP, writes, trial -> trial.warm(writes));
  }

  private static List<WarmUpSample> waitedFor(List<WarmUpSample> samples, PhaseUnits units) {
    return samples.stream().filter(sample -> !sample.needsNoMore(units)).toList();
  }

  private static double patience(WarmUpSample sample, PhaseUnits units) {
    return PATIENCE
        * Math.min(MOST_WRITES_WAITED_FOR, sample.writesAPlacing())
        * (double) Math.min(units.round(), MOST_FILLS_A_ROUND * units.fill());
  }
}
