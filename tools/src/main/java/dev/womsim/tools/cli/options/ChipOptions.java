package dev.womsim.tools.cli.options;

import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.chip.RuleChanges;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The chip's profile, and the rules that replace its own. */
public final class ChipOptions {
  static final String NAME_HELP =
      "ideal (default), slc, slc-rewrite, slc-passes, mlc, mlc-paired, qlc, nor, nrf52840, stm32l4, or a TOML file of your own.";

  @Option(names = "--chip", paramLabel = "NAME", order = 12, description = NAME_HELP)
  private String name = ChipChoice.DEFAULT;

  @Option(
      names = "--nop",
      paramLabel = "N",
      order = 13,
      description = "Programs of a page between erases; 0 for no limit (default: the chip's).")
  private @Nullable Integer nop;

  @Option(
      names = "--page-order",
      paramLabel = "HOW",
      order = 14,
      description =
          "any, ascending, or passes:N, in which a block may start over N - 1 times (default: the chip's).")
  private @Nullable String pageOrder;

  @Option(
      names = "--overwrite",
      paramLabel = "HOW",
      order = 15,
      description =
          "refuse a program that would lower a cell (default), or store old AND new: and.")
  private Rules.@Nullable Overwrite overwrite;

  @Option(
      names = "--endurance",
      paramLabel = "N",
      order = 16,
      description = "Erases that a block takes; 0 for no limit (default: the chip's).")
  private @Nullable Long endurance;

  @Option(
      names = "--bits-per-cell",
      paramLabel = "N",
      order = 17,
      description = "1 to 4 (default: the chip's).")
  private @Nullable Integer bitsPerCell;

  @Option(
      names = "--pairing",
      paramLabel = "HOW",
      order = 18,
      description =
          "none, or dist3: a cell's two bits lie in a low and a high page (default: the chip's).")
  private @Nullable Pairing pairing;

  @Option(
      names = "--program-unit",
      paramLabel = "BYTES",
      order = 19,
      description =
          "Limit the programs of each aligned unit of this size; 0 for none (default: the chip's).")
  private @Nullable Integer programUnit;

  @Option(
      names = "--unit-nop",
      paramLabel = "N",
      order = 19,
      description = "Programs of such a unit between erases (default: the chip's, or 1).")
  private @Nullable Integer unitNop;

  @Option(
      names = "--unit-zeroing",
      negatable = true,
      order = 19,
      description = "Let a whole unit be set to zeros at any time (default: the chip's).")
  private @Nullable Boolean unitZeroing;

  @Mixin private final AgeingOptions ageing = new AgeingOptions();
  @Mixin private final ControllerOptions controller = new ControllerOptions();

  /** Returns the file that the options name, if any. */
  public Stream<Path> inputs() {
    return ChipChoice.fileOf(name).stream();
  }

  public ChipChoice choice() throws IOException {
    ChipChoice named = ChipChoice.named(name);
    RuleChanges changes =
        new RuleChanges(
            nop,
            pageOrder,
            overwrite,
            endurance,
            bitsPerCell,
            pairing,
            programUnit,
            unitNop,
            unitZeroing);
    Profile profile = controller.over(ageing.over(named.profile()));
    Rules rules = changes.over(profile.rules());
    // A rated endurance is where a maker expects the errors to become too many, and here those are
    // known.
    boolean goesByErrors =
        profile.ageing().errors().grows()
            && !profile.ecc().isNone()
            && endurance == null
            && !named.fixesEndurance();
    return named.with(
        profile.withRules(goesByErrors ? rules.withEndurance(Rules.UNLIMITED) : rules));
  }
}
