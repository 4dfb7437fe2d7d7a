package dev.womsim.tools.setup;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.SlotEstimate;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.tools.workload.CompressedSize;
import dev.womsim.tools.workload.Contents;
import dev.womsim.tools.workload.DataModel;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * What stands in for contents in counts mode.
 *
 * @param compressedBytes the mean size of the data model's pages under LZ4
 */
public record Counting(Geometry geometry, int compressedBytes) {
  /** The slots whose writes a sample counts. */
  private static final int SAMPLE_SLOTS = 32;

  /** A sample ends at so many times the writes that were estimated. */
  private static final int SAMPLE_PATIENCE = 4;

  private static final int SAMPLE_BLOCKS = 8;

  /** Returns the counting of a run, or refuses a scheme whose figures only real cells can give. */
  static Counting of(Setup setup) {
    Profile chip = setup.size().chip();
    List<Scheme> estimated = setup.schemes().stream().filter(Counting::dependsOnContents).toList();
    int pageSize = chip.geometry().pageSize();
    Counting counting =
        new Counting(
            chip.geometry(),
            estimated.isEmpty() ? pageSize : CompressedSize.mean(setup.data(), pageSize));
    if (mayHaveErasedParts(setup) && chip.faults().programFailures() > 0) {
      throw new IllegalArgumentException(
          "`mode` counts cannot tell which programs fail with these contents and no spare area: use `mode` cells, or `data` random");
    }
    for (Scheme scheme : estimated) {
      Optional<String> obstacle = counting.obstacleTo(scheme, setup);
      if (obstacle.isPresent()) {
        throw new IllegalArgumentException(
            obstacle.get() + ": use `mode` cells, or name other schemes");
      }
    }
    return counting;
  }

  /** Says why only real cells can give a scheme's figures, if that is so. */
  Optional<String> obstacleTo(Scheme scheme, Setup setup) {
    if (!dependsOnContents(scheme)) {
      return Optional.empty();
    }
    String cannot = "`mode` counts cannot run " + scheme.name();
    Optional<SlotEstimate> estimate = SlotEstimate.of(scheme, geometry, compressedBytes);
    if (estimate.isEmpty()) {
      return Optional.of(cannot + ", since only the bits tell how many writes its pages take");
    }
    boolean needsBytes =
        estimate.get().writes() > 1 && setup.size().chip().rules().restrictions().programUnit() > 0;
    return obstacleIn(setup)
        .or(() -> Optional.of("program units").filter(cause -> needsBytes))
        .map(cause -> cannot + " with " + cause + ", since only the bits tell what it gains")
        .or(
            () ->
                estimate
                    .filter(slot -> slot.writes() > SlotEstimate.MAX_WRITES)
                    .map(slot -> cannot + " past " + SlotEstimate.MAX_WRITES + " writes a page"));
  }

  /** Tells whether a scheme's figures are estimates. Those of {@code plain} are exact. */
  public static boolean dependsOnContents(Scheme scheme) {
    return !scheme.name().equals(Scheme.plain().name());
  }

  /** Tells whether part of a slot may be all ones, so that a real drive would skip its program. */
  public static boolean mayHaveErasedParts(Setup setup) {
    return setup.size().geometry().spareSize() == 0
        && (setup.hasRealContents() || setup.dataName().startsWith(DataModel.FILE));
  }

  public SlotEstimate estimate(Scheme scheme) {
    return SlotEstimate.of(scheme, geometry, compressedBytes).orElseThrow();
  }

  /**
   * Returns the writes that a slot takes with real cells and no rules, in a small sample. That
   * shows where an estimate is off. It gives up at a few times the estimate.
   */
  public double sampledWrites(Scheme scheme, Setup setup) {
    int pageSize = geometry.pageSize();
    Profile small =
        Profile.ideal(
                new Geometry(
                    SAMPLE_BLOCKS, geometry.pagesPerBlock(), pageSize, geometry.spareSize()))
            .withRules(Rules.IDEAL.withBitsPerCell(setup.size().chip().rules().bitsPerCell()));
    Contents contents = new Contents(setup.data(), setup.churn(), new SplittableRandom(0));
    byte[] page = new byte[pageSize];
    try (Chip chip = Chips.onHeap(small)) {
      chip.cellWear().stop();
      Drive drive = Drive.format(chip, scheme, 1);
      int most = SAMPLE_PATIENCE * SAMPLE_SLOTS * estimate(scheme).writes();
      int writes = 0;
      // The write that begins one slot too many is not counted.
      for (; writes <= most && writes - drive.counts().inPlaceWrites() <= SAMPLE_SLOTS; writes++) {
        contents.make(0, page, 0, pageSize);
        drive.write(0, page, 0, pageSize);
      }
      return (writes - 1.0) / SAMPLE_SLOTS;
    }
  }

  /** Names what keeps a run's pages from being all new and of one size, if anything does. */
  private static Optional<String> obstacleIn(Setup setup) {
    boolean trims = setup.replay().filter(replay -> replay.summary().trims() > 0).isPresent();
    if (setup.hasRealContents() || setup.hasHashes()) {
      return Optional.of("a trace that has its own contents");
    }
    if (!setup.drawsNewBytes()) {
      return Optional.of("`data` " + setup.dataName());
    }
    if (setup.writesPartsOfPages() && (trims || !setup.phases().prefill())) {
      return Optional.of(
          "writes to parts of pages that may be empty, after "
              + (trims ? "a trim" : "`prefill` false"));
    }
    return setup.churn() == 0 ? Optional.of("`churn` 0") : Optional.empty();
  }
}
