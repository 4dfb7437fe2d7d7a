package dev.womsim.tools.experiment;

import dev.womsim.device.nand.Chip;
import dev.womsim.tools.statistics.Curve;
import dev.womsim.tools.statistics.Timeline;

/** A chip's erases and programs against host writes, through one phase of a run. */
record Timelines(Timeline erases, Timeline programs) {
  static Timelines of(Chip chip) {
    return new Timelines(
        new Timeline(() -> chip.counts().erases()), new Timeline(() -> chip.counts().programs()));
  }

  /** What has been recorded so far. */
  record Curves(Curve erases, Curve programs) {}

  Curves curves() {
    return new Curves(erases.curve(), programs.curve());
  }

  void tick() {
    erases.tick();
    programs.tick();
  }
}
