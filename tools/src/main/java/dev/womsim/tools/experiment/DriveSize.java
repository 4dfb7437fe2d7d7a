package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.Capacity;
import dev.womsim.tools.chip.Shape;

/** The chip and the exported capacity, which are the same for all schemes of a run. */
public record DriveSize(Profile chip, int logicalPages) {
  static DriveSize of(Shape shape, int blocks, Capacity capacity) {
    Profile chip = shape.with(blocks);
    return new DriveSize(chip, capacity.pagesOn(chip.geometry()));
  }

  public Geometry geometry() {
    return chip.geometry();
  }

  /** Returns the over-provisioning, (raw − logical) / logical. */
  public double op() {
    return (double) (geometry().pages() - logicalPages) / logicalPages;
  }

  /**
   * Returns the share of a scheme's spare room that is the block kept for collection. A drive
   * erases about that much more than a very large one would.
   */
  public double reserveShare(Scheme scheme) {
    int most = Drive.maxLogicalPages(chip, scheme);
    double block = (double) most / Math.max(1, goodBlocks() - 1);
    return fits(scheme) ? block / (block + most - logicalPages) : 1;
  }

  int goodBlocks() {
    return geometry().blocks() - chip.faults().badBlocks();
  }

  boolean fits(Scheme scheme) {
    return logicalPages >= 1 && logicalPages <= Drive.maxLogicalPages(chip, scheme);
  }
}
