package dev.womsim.tools.experiment;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.tools.counting.Calibrated;
import dev.womsim.tools.counting.Counting;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.progress.Stopwatch;
import dev.womsim.tools.setup.DriveSize;
import dev.womsim.tools.setup.Phases;
import dev.womsim.tools.setup.SchemeList;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.setup.Storage;
import dev.womsim.tools.statistics.Curve;
import dev.womsim.tools.workload.Synthetic;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Times a scheme on a tiny drive, which is in its steady state after a few hundred writes. The real
 * drive may prefill for minutes, and that says little: a second write can cost a hundred first
 * ones.
 */
final class SpeedProbe {
  private static final int BLOCKS = 16;
  private static final int PAGES_PER_BLOCK = 8;
  private static final int FILLS_TO_STEADY = 2;
  private static final int FIRST_SLICE = 32;
  private static final int MOST_SLICES = 200;
  private static final int MOST_WRITES_A_SLICE = 1 << 14;
  private static final double LEAST_SLICE_SECONDS = 0.01;

  private record Mark(double seconds, long writes) {}

  private SpeedProbe() {}

  /**
   * Returns nothing if the scheme cannot run on so small a drive.
   *
   * @param budget the seconds that it may take
   * @param fastEnough seconds a write, below which no more precise figure is wanted
   */
  static Optional<Speed> of(
      Setup real, Scheme scheme, Stopwatch clock, double budget, double fastEnough) {
    try {
      Setup tiny = shrunk(real, scheme);
      Optional<Calibrated> counting = Optional.empty();
      if (!tiny.hasCells()) {
        Counting sample = new Counting(tiny);
        counting = Optional.of(new Calibrated(sample, sample.calibrate(scheme)));
      }
      try (Trial trial = new Trial(tiny, scheme, Storage.HEAP, counting, Progress.NONE)) {
        return Optional.of(time(trial, tiny.size(), clock.restarted(), budget, fastEnough));
      }
    } catch (IOException | RuntimeException e) {
      // The real run reports what is wrong with a scheme. A forecast must not end it.
      return Optional.empty();
    }
  }

  private static Speed time(
      Trial trial, DriveSize size, Stopwatch clock, double budget, double fastEnough)
      throws IOException {
    trial.prefill();
    Mark last = new Mark(clock.seconds(), 0);
    double prefill = last.seconds / size.filledPages();
    List<Mark> marks = new ArrayList<>(List.of(last));
    for (int slice = FIRST_SLICE; ; ) {
      Curve erases = trial.warm(slice).erases();
      Mark now = new Mark(clock.seconds(), last.writes + slice);
      // The earlier slices are neither steady nor compiled.
      Mark from = marks.get(marks.size() * 2 / 3);
      double steady = (now.seconds - from.seconds) / (double) (now.writes - from.writes);
      boolean isSteady = now.writes >= (long) FILLS_TO_STEADY * size.filledPages();
      if (marks.size() == MOST_SLICES
          || now.seconds >= (isSteady ? budget : 2 * budget)
          || (isSteady && steady < fastEnough)) {
        // The first writes find erased blocks waiting.
        long latterHalf = now.writes / 2;
        double erased =
            Math.max(1, erases.riseInLast(latterHalf)) * size.geometry().pagesPerBlock();
        return new Speed(Math.min(prefill, steady), steady, erased / (double) latterHalf);
      }
      if (now.seconds - last.seconds < LEAST_SLICE_SECONDS) {
        slice = Math.min(2 * slice, MOST_WRITES_A_SLICE);
      }
      marks.add(now);
      last = now;
    }
  }

  /** Keeps the rules, the data and the policies, and fills the drive as far as the real one. */
  private static Setup shrunk(Setup real, Scheme scheme) {
    Profile big = real.size().chip();
    DriveConfig config = real.config();
    Profile chip =
        big.withGeometry(
                new Geometry(
                    BLOCKS + config.streams() + config.reserve(),
                    Math.min(PAGES_PER_BLOCK, big.geometry().pagesPerBlock()),
                    big.geometry().pageSize(),
                    big.geometry().spareSize()))
            .withFaults(Faults.NONE)
            .withRules(big.rules().withEndurance(Rules.UNLIMITED))
            .withAgeing(big.ageing().toBuilder().wearsOut(false).build());
    double fullness =
        (double) real.size().filledPages() / Drive.maxLogicalPages(big, scheme, config);
    int pages = (int) Math.max(1, fullness * Drive.maxLogicalPages(chip, scheme, config));
    return new Setup(
        real.settings(),
        new Setup.Writes(Synthetic.named("uniform"), real.dataName(), real.data(), real.churn()),
        new Setup.Target(
            new DriveSize(chip, pages, BigDecimal.ONE), real.datasheet(), config, Optional.empty()),
        Phases.USUAL,
        SchemeList.of(List.of(scheme), List.of()));
  }
}
