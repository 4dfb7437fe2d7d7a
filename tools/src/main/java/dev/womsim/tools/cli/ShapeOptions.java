package dev.womsim.tools.cli;

import dev.womsim.device.nand.Geometry;
import dev.womsim.tools.experiment.Shape;
import dev.womsim.tools.trace.TraceSummary;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The size of the chip and of the drive. */
final class ShapeOptions {
  private static final BigDecimal MAX_OP = BigDecimal.valueOf(10_000);
  private static final int MAX_OP_PLACES = 20;

  @Option(
      names = "--blocks",
      paramLabel = "N",
      order = 20,
      description = "Erase blocks (default: 128 to 1024, or what the trace's footprint needs).")
  private @Nullable Integer blocks;

  @Option(
      names = "--pages-per-block",
      paramLabel = "N",
      order = 21,
      description = "Pages in a block (default: 64).")
  private int pagesPerBlock = 64;

  @Option(
      names = "--page-size",
      paramLabel = "B",
      order = 22,
      description = "Bytes in a page (default: 4096, or the page size of a SQLite log).")
  private @Nullable Integer pageSize;

  @Option(
      names = "--spare-size",
      paramLabel = "B",
      order = 23,
      description = "Spare bytes of a page (default: a 32nd of the page, and at least 64).")
  private @Nullable Integer spareSize;

  @Option(
      names = "--op",
      paramLabel = "F",
      order = 24,
      description = "Over-provisioning, (raw - logical) / logical (default: 0.28).")
  private @Nullable BigDecimal op;

  @Option(
      names = "--logical-pages",
      paramLabel = "N",
      order = 25,
      description = "The capacity, in place of --op.")
  private @Nullable Integer logicalPages;

  /** Returns the page size, if one is given. */
  OptionalInt pageSize() {
    OptionalInt given = Given.within("--page-size", pageSize, 64, 1 << 16);
    int size = given.orElse(TraceSummary.DEFAULT_PAGE_SIZE);
    Given.require(size % Long.BYTES == 0, "--page-size", size, "a multiple of 8, such as 4096");
    return given;
  }

  Shape shape(int settledPageSize) {
    Given.notBoth("--op", op, "--logical-pages", logicalPages);
    if (op != null) {
      Given.require(
          op.signum() > 0 && op.compareTo(MAX_OP) <= 0 && op.scale() <= MAX_OP_PLACES,
          "--op",
          op,
          "a share above 0 and up to " + MAX_OP + ", such as 0.28");
    }
    return new Shape(
        Given.within("--blocks", blocks, 2, Geometry.MAX_PAGES),
        Given.within("--pages-per-block", Integer.valueOf(pagesPerBlock), 1, 1 << 16).orElseThrow(),
        settledPageSize,
        Given.within("--spare-size", spareSize, 0, 1 << 16),
        Optional.ofNullable(op),
        Given.within("--logical-pages", logicalPages, 1, Geometry.MAX_PAGES));
  }
}
