package dev.womsim.tools.setup;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * The chip and the exported capacity, which are the same for all schemes of a run.
 *
 * @param fill the share of the logical pages that the run may write, from the first on
 * @param closerFit the options of a drive that suits the workload better, if one is known
 */
public record DriveSize(
    Profile chip, int logicalPages, BigDecimal fill, Optional<String> closerFit) {
  public DriveSize(Profile chip, int logicalPages, BigDecimal fill) {
    this(chip, logicalPages, fill, Optional.empty());
  }

  public Geometry geometry() {
    return chip.geometry();
  }

  /** Returns the over-provisioning, (raw − logical) / logical. */
  public double op() {
    return (double) (geometry().pages() - logicalPages) / logicalPages;
  }

  public int filledPages() {
    return fill.multiply(BigDecimal.valueOf(logicalPages))
        .setScale(0, RoundingMode.CEILING)
        .intValueExact();
  }

  /**
   * Returns the share of a scheme's spare room that is kept erased, or lies unused in further open
   * blocks. A drive erases about that much more than a very large one would.
   */
  public double reserveShare(Scheme scheme, DriveConfig config) {
    int most = Drive.maxLogicalPages(chip, scheme);
    double block = (double) most / Math.max(1, goodBlocks() - 1);
    double idleBlocks = config.reserve() + (config.streams() - 1) / 2.0;
    return fits(scheme, config) ? idleBlocks * block / (block + most - filledPages()) : 1;
  }

  public int goodBlocks() {
    return geometry().blocks() - chip.faults().badBlocks();
  }

  public boolean fits(Scheme scheme, DriveConfig config) {
    return logicalPages >= 1 && logicalPages <= Drive.maxLogicalPages(chip, scheme, config);
  }
}
