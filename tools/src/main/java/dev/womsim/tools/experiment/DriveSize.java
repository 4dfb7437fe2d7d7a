package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Geometry;

/** The raw cells and the exported capacity, which are the same for all schemes of a run. */
public record DriveSize(Geometry geometry, int logicalPages) {
  /** Returns the over-provisioning, (raw − logical) / logical. */
  public double op() {
    return (double) (geometry.pages() - logicalPages) / logicalPages;
  }

  /**
   * Returns the share of a scheme's spare room that is the block kept for collection. A drive
   * erases about that much more than a very large one would.
   */
  public double reserveShare(Scheme scheme) {
    int most = Drive.maxLogicalPages(geometry, scheme);
    double block = (double) most / Math.max(1, geometry.blocks() - 1);
    return fits(scheme) ? block / (block + most - logicalPages) : 1;
  }

  boolean fits(Scheme scheme) {
    return logicalPages >= 1 && logicalPages <= Drive.maxLogicalPages(geometry, scheme);
  }
}
