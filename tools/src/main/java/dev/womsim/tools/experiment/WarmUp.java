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
  static WarmUp of(long writes, Lengths lengths, Trials trials) {
    List<Pilot> pilots = waitedFor(warm(writes, trials), lengths);
    for (long part = LEAST_ROUNDS * lengths.round(); part <= writes; part *= 2) {
      Window window = Window.fitting(part, pilots, lengths);
      if (pilots.stream().allMatch(window::serves)) {
        return new WarmUp(writes, false, List.of(), window.measured());
      }
    }
    return new WarmUp(writes, false, List.of(), lengths.leastMeasured());
  }

  /**
   * Doubles the warm-up until its end would have been a good measurement of each scheme. Windows
   * that double show a slow drift, such as that of cold data, where equal ones would hide it.
   */
  static WarmUp untilSteady(Lengths lengths, Trials trials) {
    for (long writes = 0; ; ) {
      long more = Math.max(lengths.round(), writes);
      List<Pilot> all = warm(more, trials);
      List<Pilot> pilots = waitedFor(all, lengths);
      writes += more;
      if (!pilots.isEmpty() && writes < LEAST_ROUNDS * lengths.round()) {
        continue;
      }
      Window window = Window.fitting(writes, pilots, lengths);
      long doubled = 2 * writes;
      if (all.stream().anyMatch(pilot -> pilot.lifeUsed() > MOST_LIFE_USED)
          || pilots.stream()
              .allMatch(pilot -> window.serves(pilot) || doubled > patience(pilot, lengths))) {
        List<String> unsettled =
            pilots.stream()
                .filter(pilot -> !pilot.isLevel(window.writes()))
                .map(Pilot::scheme)
                .toList();
        return new WarmUp(writes, true, unsettled, window.measured());
      }
    }
  }

  private static List<Pilot> warm(long writes, Trials trials) {
    return trials.run("warm-up", writes, trial -> trial.warm(writes));
  }

  private static List<Pilot> waitedFor(List<Pilot> pilots, Lengths lengths) {
    return pilots.stream().filter(pilot -> !pilot.needsNoMore(lengths)).toList();
  }

  private static double patience(Pilot pilot, Lengths lengths) {
    return PATIENCE
        * Math.min(MOST_WRITES_WAITED_FOR, pilot.writesAPlacing())
        * (double) Math.min(lengths.round(), MOST_FILLS_A_ROUND * lengths.fill());
  }
}
