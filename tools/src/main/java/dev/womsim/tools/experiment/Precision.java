package dev.womsim.tools.experiment;

import dev.womsim.tools.statistics.Rate;
import java.util.Optional;

/**
 * How well a scheme's measured writes show its steady state.
 *
 * @param mixed see {@link PrefillTurnover}
 * @param erases absent, as is {@code programs}, where the window cannot tell how far off it is
 */
public record Precision(boolean mixed, Optional<Rate> erases, Optional<Rate> programs) {
  /** The share by which a figure may be uncertain without a warning. */
  public static final double TOLERANCE = 0.03;

  /** The level part of a life: after the start, and before the drive keeps blocks for failures. */
  private static final double LEVEL_FROM = 0.1;

  private static final double LEVEL_TO = 0.4;

  static Precision of(Timelines.Curves warmUp, Timelines.Curves window, int blocks, boolean mixed) {
    return mixed && showsWaves((double) window.erases().total(), blocks)
        ? new Precision(
            true,
            Optional.of(Rate.after(warmUp.erases(), window.erases())),
            Optional.of(Rate.after(warmUp.programs(), window.programs())))
        : new Precision(mixed, Optional.empty(), Optional.empty());
  }

  /** A whole life has no steady state to miss. */
  static Precision ofLife(Timelines.Curves life, int blocks) {
    return showsWaves(life.erases().riseBetween(LEVEL_FROM, LEVEL_TO), blocks)
        ? new Precision(
            true,
            Optional.of(Rate.byPart(life.erases(), LEVEL_FROM, LEVEL_TO)),
            Optional.of(Rate.byPart(life.programs(), LEVEL_FROM, LEVEL_TO)))
        : new Precision(true, Optional.empty(), Optional.empty());
  }

  /** With fewer erases than blocks, a window may lie within one wave, and look perfectly level. */
  static boolean showsWaves(double erases, int blocks) {
    return erases >= blocks;
  }
}
