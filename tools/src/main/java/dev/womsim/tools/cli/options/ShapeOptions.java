package dev.womsim.tools.cli.options;

import dev.womsim.device.fault.Faults;
import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.chip.ChipSettings;
import dev.womsim.tools.chip.Shape;
import dev.womsim.tools.cli.console.Flags;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The size of the chip. */
public final class ShapeOptions {
  @Option(
      names = "--blocks",
      paramLabel = "N",
      order = 20,
      description =
          "Erase blocks (default: the chip's in an image; a run takes what its trace or --logical-pages needs, or else 128 to 1024).")
  @Nullable Integer blocks;

  @Option(
      names = "--pages-per-block",
      paramLabel = "N",
      order = 21,
      description = "Pages in a block, up to 65,536 (default: the chip's, 64 on ideal).")
  @Nullable Integer pagesPerBlock;

  @Option(
      names = "--page-size",
      paramLabel = "B",
      order = 22,
      description =
          "Bytes in a page: a multiple of 8, up to 65,536, and from 64 in a run (default: the chip's; on ideal 4096, or a SQLite log's or a recording's own).")
  @Nullable Integer pageSize;

  @Option(
      names = "--spare-size",
      paramLabel = "B",
      order = 23,
      description =
          "Bytes in a page's spare area (OOB). A drive needs 24, or more for some schemes; with 0 it keeps them among the data (default: the chip's; for another page size a 32nd of it, at least 64).")
  @Nullable Integer spareSize;

  @Spec private CommandSpec spec;

  /** Returns the page size, if the user or the chip gives one. */
  public OptionalInt pageSize(ChipChoice chip, int least) {
    return new ChipSettings(Flags.settingsOf(spec, ChipSettings.ALL)).pageSize(chip, least);
  }

  public Shape shape(ChipChoice chip, int settledPageSize, Faults faults) {
    return new ChipSettings(Flags.settingsOf(spec, ChipSettings.ALL))
        .shape(chip, settledPageSize, faults);
  }
}
