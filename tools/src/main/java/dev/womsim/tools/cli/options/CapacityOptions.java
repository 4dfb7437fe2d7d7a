package dev.womsim.tools.cli.options;

import dev.womsim.tools.chip.Capacity;
import dev.womsim.tools.chip.ChipSettings;
import dev.womsim.tools.cli.console.Flags;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The size of a drive. */
public final class CapacityOptions {
  @Option(
      names = "--op",
      paramLabel = "F",
      order = 24,
      description = "Over-provisioning, (raw - logical) / logical (default: 0.28).")
  @Nullable BigDecimal op;

  @Option(
      names = "--logical-pages",
      paramLabel = "N",
      order = 25,
      description = "The capacity that the host sees, in place of --op.")
  @Nullable Integer logicalPages;

  @Spec private CommandSpec spec;

  public Capacity capacity() {
    return new ChipSettings(Flags.settingsOf(spec, ChipSettings.ALL)).capacity();
  }
}
