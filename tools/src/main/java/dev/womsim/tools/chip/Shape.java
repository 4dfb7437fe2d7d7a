package dev.womsim.tools.chip;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import java.util.OptionalInt;

/** All that a user has said about a chip. Its blocks may still be open. */
public record Shape(
    Profile base,
    Faults faults,
    OptionalInt blocks,
    int pagesPerBlock,
    int pageSize,
    int spareSize) {

  public Profile with(int blockCount) {
    return base.withGeometry(new Geometry(blockCount, pagesPerBlock, pageSize, spareSize))
        .withFaults(faults);
  }
}
