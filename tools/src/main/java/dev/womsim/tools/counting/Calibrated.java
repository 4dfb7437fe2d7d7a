package dev.womsim.tools.counting;

import dev.womsim.device.ftl.Calibration;
import java.util.SplittableRandom;

/** A scheme of a run in counts mode. */
public record Calibrated(Counting counting, Calibration calibration) {
  public WriteSizes sizes(SplittableRandom random) {
    return counting.sizesFor(calibration, random);
  }
}
