package dev.womsim.tools.cli.options;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.nand.Geometry;
import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.chip.Shape;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The size of the chip. */
public final class ShapeOptions {
  @Option(
      names = "--blocks",
      paramLabel = "N",
      order = 20,
      description = "Erase blocks (default: the chip's in an image; a run takes what it needs).")
  private @Nullable Integer blocks;

  @Option(
      names = "--pages-per-block",
      paramLabel = "N",
      order = 21,
      description = "Pages in a block (default: the chip's, 64 on ideal).")
  private @Nullable Integer pagesPerBlock;

  @Option(
      names = "--page-size",
      paramLabel = "B",
      order = 22,
      description = "Bytes in a page (default: the chip's; on ideal 4096, or a SQLite log's).")
  private @Nullable Integer pageSize;

  @Option(
      names = "--spare-size",
      paramLabel = "B",
      order = 23,
      description =
          "Spare bytes of a page (default: the chip's, or a 32nd of other pages, at least 64).")
  private @Nullable Integer spareSize;

  /** Returns the page size, if the user or the chip gives one. */
  public OptionalInt pageSize(ChipChoice chip, int least) {
    OptionalInt given = Given.within("--page-size", pageSize, least, 1 << 16);
    int size = given.orElse(chip.profile().geometry().pageSize());
    Given.require(size % Long.BYTES == 0, "--page-size", size, "a multiple of 8, such as 4096");
    return given.isPresent() || chip.fixesPageSize() ? OptionalInt.of(size) : OptionalInt.empty();
  }

  public Shape shape(ChipChoice chip, int settledPageSize, Faults faults) {
    Geometry own = chip.profile().geometry();
    OptionalInt given = Given.within("--blocks", blocks, 1, Geometry.MAX_BLOCKS);
    return new Shape(
        chip.profile(),
        faults,
        given.isEmpty() && chip.fixesBlocks() ? OptionalInt.of(own.blocks()) : given,
        Given.within("--pages-per-block", pagesPerBlock, 1, 1 << 16).orElse(own.pagesPerBlock()),
        settledPageSize,
        Given.within("--spare-size", spareSize, 0, 1 << 16)
            .orElse(chip.spareSizeFor(settledPageSize)));
  }
}
