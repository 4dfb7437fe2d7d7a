package dev.womsim.tools.experiment;

import dev.womsim.device.nand.Geometry;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalInt;

/** What a user has said about the chip and the capacity. {@link Sizing} chooses the rest. */
public record Shape(
    OptionalInt blocks,
    int pagesPerBlock,
    int pageSize,
    OptionalInt spareSize,
    Optional<BigDecimal> op,
    OptionalInt logicalPages) {

  private static final BigDecimal DEFAULT_OP = new BigDecimal("0.28");

  /** Returns the raw pages for each logical one. */
  BigDecimal rawPerLogical() {
    return BigDecimal.ONE.add(op.orElse(DEFAULT_OP));
  }

  /** The default spare area is a 32nd of a page, as on SLC parts, but has room for a tag. */
  DriveSize with(int blockCount) {
    int spare = spareSize.orElse(Math.max(64, pageSize / 32));
    Geometry geometry = new Geometry(blockCount, pagesPerBlock, pageSize, spare);
    BigDecimal byOp =
        BigDecimal.valueOf(geometry.pages()).divide(rawPerLogical(), 0, RoundingMode.FLOOR);
    return new DriveSize(geometry, logicalPages.orElse(byOp.intValueExact()));
  }
}
