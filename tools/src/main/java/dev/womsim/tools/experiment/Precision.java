package dev.womsim.tools.experiment;

import dev.womsim.tools.statistics.Rate;
import java.util.Optional;

/**
 * How well a scheme's measured writes show its steady state.
 *
 * @param mixed see {@link Mixing}
 * @param erases absent, as is {@code programs}, where the window cannot tell how far off it is
 */
public record Precision(boolean mixed, Optional<Rate> erases, Optional<Rate> programs) {
  /** The share by which a figure may be uncertain without a warning. */
  public static final double TOLERANCE = 0.03;

  static Precision of(Timelines.Curves warmUp, Timelines.Curves window, int blocks, boolean mixed) {
    return mixed && showsWaves((double) window.erases().total(), blocks)
        ? new Precision(
            true,
            Optional.of(Rate.after(warmUp.erases(), window.erases())),
            Optional.of(Rate.after(warmUp.programs(), window.programs())))
        : new Precision(mixed, Optional.empty(), Optional.empty());
  }

  /** With fewer erases than blocks, a window may lie within one wave, and look perfectly level. */
  static boolean showsWaves(double erases, int blocks) {
    return erases >= blocks;
  }
}
