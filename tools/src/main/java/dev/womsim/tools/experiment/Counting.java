package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.SlotEstimate;
import dev.womsim.device.nand.Geometry;
import dev.womsim.tools.workload.CompressedSizes;
import dev.womsim.tools.workload.DataModel;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Workload;
import java.util.List;
import java.util.Optional;

/**
 * What stands in for contents in counts mode.
 *
 * @param sizes those of the data model's pages under LZ4
 */
public record Counting(Geometry geometry, CompressedSizes sizes) {
  /**
   * Returns the counting of some schemes, or refuses one whose figures only real cells can give.
   *
   * @param obstacle what {@link #obstacle} says of the run
   */
  public static Counting of(
      List<Scheme> schemes, Geometry geometry, DataModel data, Optional<String> obstacle) {
    List<Scheme> estimated = schemes.stream().filter(Counting::dependsOnContents).toList();
    int pageSize = geometry.pageSize();
    Counting counting =
        new Counting(
            geometry,
            estimated.isEmpty()
                ? new CompressedSizes(pageSize, pageSize, pageSize)
                : CompressedSizes.of(data, pageSize));
    for (Scheme scheme : estimated) {
      Optional<SlotEstimate> estimate = SlotEstimate.of(scheme, geometry, counting.sizes.mean());
      if (estimate.isEmpty()) {
        throw refusal(scheme, ", since only the bits tell how many writes its pages take");
      }
      if (obstacle.isPresent()) {
        throw refusal(
            scheme, " with " + obstacle.get() + ", since only the bits tell what it gains");
      }
      if (estimate.get().writes() > SlotEstimate.MAX_WRITES) {
        throw refusal(scheme, " past " + SlotEstimate.MAX_WRITES + " writes a page");
      }
    }
    return counting;
  }

  /** Names what keeps a run's pages from being all new and of one size, if anything does. */
  public static Optional<String> obstacle(Workload workload, String dataName, double churn) {
    if (workload instanceof Replay replay
        && (replay.summary().hasContents() || replay.summary().hasHashes())) {
      return Optional.of("a trace that has its own contents");
    }
    if (!dataName.equals("random") && !dataName.startsWith("ratio:")) {
      return Optional.of("--data " + dataName);
    }
    return churn == 0 ? Optional.of("--churn 0") : Optional.empty();
  }

  /** Tells whether a scheme's figures are estimates. Those of {@code plain} are exact. */
  public static boolean dependsOnContents(Scheme scheme) {
    return !scheme.name().equals(Scheme.plain().name());
  }

  public SlotEstimate estimate(Scheme scheme) {
    return estimate(scheme, sizes.mean());
  }

  /** Tells whether the data model's pages differ in the writes that they take under a scheme. */
  public boolean isBorderline(Scheme scheme) {
    return estimate(scheme, sizes.least()).writes() != estimate(scheme, sizes.most()).writes();
  }

  private SlotEstimate estimate(Scheme scheme, int compressedBytes) {
    return SlotEstimate.of(scheme, geometry, compressedBytes).orElseThrow();
  }

  private static IllegalArgumentException refusal(Scheme scheme, String cause) {
    return new IllegalArgumentException(
        "--mode counts cannot run "
            + scheme.name()
            + cause
            + ": use --mode cells, or leave it out of --scheme");
  }
}
