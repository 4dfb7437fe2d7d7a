package dev.womsim.tools.cli.options;

import dev.womsim.device.nand.Rules;
import dev.womsim.tools.chip.ChipChoice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The chip's profile, and the rules that replace its own. */
public final class ChipOptions {
  static final String NAME_HELP =
      "ideal (default), slc, slc-rewrite, mlc, nor, qlc, or a TOML file of your own.";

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
      description = "any or ascending (default: the chip's).")
  private Rules.@Nullable PageOrder pageOrder;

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

  /** Returns the file that the options name, if any. */
  public Stream<Path> inputs() {
    return ChipChoice.fileOf(name).stream();
  }

  public ChipChoice choice() throws IOException {
    ChipChoice named = ChipChoice.named(name);
    Rules own = named.profile().rules();
    return named.withRules(
        new Rules(
            Objects.requireNonNullElse(nop, own.nop()),
            Objects.requireNonNullElse(pageOrder, own.pageOrder()),
            Objects.requireNonNullElse(overwrite, own.overwrite()),
            Objects.requireNonNullElse(endurance, own.endurance()),
            Objects.requireNonNullElse(bitsPerCell, own.bitsPerCell())));
  }
}
