package dev.womsim.tools.chip;

import dev.womsim.device.nand.Geometry;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalInt;

/** What a user has said about a drive's capacity: the over-provisioning, the pages, or nothing. */
public record Capacity(Optional<BigDecimal> op, OptionalInt logicalPages) {
  private static final BigDecimal DEFAULT_OP = new BigDecimal("0.28");

  /** Returns the raw pages for each logical one. */
  public BigDecimal rawPerLogical() {
    return BigDecimal.ONE.add(op.orElse(DEFAULT_OP));
  }

  public int pagesOn(Geometry geometry) {
    return logicalPages.orElseGet(
        () ->
            BigDecimal.valueOf(geometry.pages())
                .divide(rawPerLogical(), 0, RoundingMode.FLOOR)
                .intValueExact());
  }

  /**
   * Returns the least over-provisioning, in hundredths, that exports no more than so many pages.
   */
  public static BigDecimal opFor(int logicalPages, Geometry geometry) {
    return BigDecimal.valueOf(geometry.pages() - logicalPages)
        .divide(BigDecimal.valueOf(logicalPages), 2, RoundingMode.CEILING);
  }
}
