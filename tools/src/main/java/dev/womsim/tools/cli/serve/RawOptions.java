package dev.womsim.tools.cli.serve;

import dev.womsim.device.fault.Tear;
import dev.womsim.device.nand.Chip;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.cli.options.TearNames;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** Serving the chip itself, with no drive. */
final class RawOptions {
  private static final List<String> OWN = List.of("--spare", "--power-cut", "--tear");
  private static final List<String> OF_A_DRIVE =
      List.of("--record", "--collector", "--wear-levelling", "--placement", "--reserve", "--seed");

  @Option(
      names = "--raw",
      order = 10,
      description =
          "Export the chip itself, with the rules and faults of 'image create': a write programs, and a trim of whole blocks erases.")
  private boolean raw;

  @Option(
      names = {"--spare", "--oob"},
      order = 11,
      description = "With --raw: each page's spare bytes follow its data.")
  private boolean spare;

  @Option(
      names = "--power-cut",
      paramLabel = "N",
      order = 12,
      description =
          "With --raw: cut the power in the Nth program or erase, until a client connects again.")
  private @Nullable Long powerCut;

  @Option(
      names = "--tear",
      paramLabel = "HOW",
      converter = TearNames.class,
      order = 13,
      description = "What that operation has changed: " + TearNames.ALL + " (default: scattered).")
  private @Nullable Tear tear;

  boolean isRaw() {
    return raw;
  }

  boolean hasSpare() {
    return spare;
  }

  /** Refuses options that would have no effect. */
  void check(ParseResult given, boolean readOnly) {
    for (String option : raw ? OF_A_DRIVE : OWN) {
      if (given.hasMatchedOption(option)) {
        throw new IllegalArgumentException(
            option
                + (raw
                    ? " applies to a drive, and --raw serves none: leave one out"
                    : " applies to the raw chip: add --raw"));
      }
    }
    Given.within("--power-cut", powerCut, 1, Long.MAX_VALUE);
    Given.notBoth("--power-cut", powerCut, "--read-only", readOnly ? true : null);
    if (tear != null && powerCut == null) {
      throw new IllegalArgumentException("--tear needs a power cut: add --power-cut N");
    }
  }

  void armPowerCut(Chip chip) {
    if (powerCut != null) {
      chip.injector().cutPowerAt(powerCut, Objects.requireNonNullElse(tear, Tear.SCATTERED));
    }
  }
}
