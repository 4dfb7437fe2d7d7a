package dev.womsim.tools.cli.options;

import dev.womsim.device.nand.Geometry;
import dev.womsim.tools.chip.Capacity;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The size of a drive. */
public final class CapacityOptions {
  private static final BigDecimal MAX_OP = BigDecimal.valueOf(10_000);
  private static final int MAX_OP_PLACES = 20;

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

  public Capacity capacity() {
    Given.notBoth("--op", op, "--logical-pages", logicalPages);
    if (op != null) {
      Given.require(
          op.signum() > 0 && op.compareTo(MAX_OP) <= 0 && op.scale() <= MAX_OP_PLACES,
          "--op",
          op,
          "a share above 0 and up to " + MAX_OP + ", such as 0.28");
    }
    return new Capacity(
        Optional.ofNullable(op),
        Given.within("--logical-pages", logicalPages, 1, Geometry.MAX_PAGES));
  }
}
