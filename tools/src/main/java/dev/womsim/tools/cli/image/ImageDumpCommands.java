package dev.womsim.tools.cli.image;

import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.ecc.RawPages;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.tools.cli.console.Binary;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.image.RawDump;
import dev.womsim.tools.image.SpareSigns;
import dev.womsim.tools.report.image.RawDumpReport;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code womsim image dump} and {@code load}. */
final class ImageDumpCommands {
  private ImageDumpCommands() {}

  /** What both commands need to know of the image and the raw file. */
  static final class Layout {
    @Mixin private final ImageArguments image = new ImageArguments();

    @Parameters(
        index = "1",
        arity = "0..1",
        paramLabel = "FILE",
        description = "The raw file, unless an option names it; - is a standard stream.")
    private @Nullable Path file;

    @Option(
        names = {"--spare", "--oob"},
        order = 2,
        description = "Each page's spare bytes follow its data.")
    private boolean spare;

    @Option(
        names = "--block",
        paramLabel = "B",
        order = 3,
        description = "The first block (default: 0).")
    private int block;

    @Option(
        names = "--ecc",
        paramLabel = "CODE",
        order = 6,
        description =
            "bch:T/BYTES: pages have Linux's BCH parity at the end of their spare area (default: none).")
    private String ecc = "none";

    Path file(String option, @Nullable Path named) {
      Given.notBoth(option, named, "a second file", file);
      Path given = named == null ? file : named;
      if (given == null) {
        throw new IllegalArgumentException("the raw file is missing: give " + option + " FILE");
      }
      return given;
    }

    RawDump on(Chip chip) {
      Geometry pages = chip.geometry();
      return new RawDump(
          chip,
          block,
          spare,
          Optional.of(Ecc.named(ecc))
              .filter(code -> !code.isNone())
              .map(code -> new RawPages(code, pages.pageSize(), pages.spareSize())));
    }
  }

  @Command(
      name = "dump",
      description = "Copy the chip to a raw file, as nanddump would.",
      footer = {
        "%nIt never changes the image, not even its count of reads. With --ecc it "
            + "corrects what it reads. A step that cannot be corrected is dumped as it was "
            + "read, and the status is 1.",
        "%n--json gives bytes, pages and badBlocks; with --ecc also correctedBits, "
            + "codewordsRead and failedCodewords."
      })
  static final class Dump implements Callable<Integer> {

    @Mixin private final Layout layout = new Layout();

    @Option(names = "--output", paramLabel = "FILE", order = 1, description = "The raw file.")
    private @Nullable Path output;

    @Option(
        names = "--length",
        paramLabel = "BYTES",
        order = 4,
        description = "Bytes of data to dump, not counting spare bytes (default: all).")
    private @Nullable Long length;

    @Option(
        names = "--bad-blocks",
        paramLabel = "HOW",
        order = 5,
        description = "What to do with bad blocks: skip (default), pad with FF, or dump.")
    private RawDump.BadBlocks badBlocks = RawDump.BadBlocks.SKIP;

    @Override
    public Integer call() throws IOException {
      Path file = layout.file("--output", output);
      layout.image.checkOutput(file);
      return layout.image.reading(
          List.of(file),
          chip -> {
            RawDump raw = layout.on(chip);
            OptionalLong bytes = Given.within("--length", length, 1, raw.dataBytes(badBlocks));
            RawDump.Moved moved = Binary.write(file, out -> raw.dump(out, bytes, badBlocks));
            return new RawDumpReport(
                "Dumped", moved, raw.parity().map(RawPages::corrections), List.of());
          });
    }
  }

  @Command(
      name = "load",
      description = "Program a raw file into the chip, as nandwrite would.",
      footer = {
        "%nIt refuses a file that does not fit, and skips bad blocks. If a block fails, "
            + "it is marked bad and the next one is used. A short last page is padded with "
            + "FF, and pages that are all FF are not programmed. It warns if the file seems "
            + "to have spare bytes and --oob is missing.",
        "%n--json gives bytes, pages and badBlocks."
      })
  static final class Load implements Callable<Integer> {

    @Mixin private final Layout layout = new Layout();

    @Option(names = "--input", paramLabel = "FILE", order = 1, description = "The raw file.")
    private @Nullable Path input;

    @Option(
        names = "--erase",
        order = 4,
        description = "Erase blocks that hold data, instead of refusing.")
    private boolean erase;

    @Override
    public Integer call() throws IOException {
      Path file = layout.file("--input", input);
      if (Files.exists(file)
          && Files.exists(layout.image.file())
          && Files.isSameFile(file, layout.image.file())) {
        throw new IllegalArgumentException(file + " is the image itself: name a raw file");
      }
      return layout.image.writing(
          List.of(file),
          chip -> {
            RawDump raw = layout.on(chip);
            try (FileChannel in = Binary.openAsFile(file, raw.capacity())) {
              List<String> warnings =
                  !layout.spare && SpareSigns.areIn(in, chip)
                      ? List.of(
                          file
                              + " looks like a dump with spare bytes, but they were loaded as data; if it is one, load it again with --oob --erase")
                      : List.of();
              return new RawDumpReport("Loaded", raw.load(in, erase), Optional.empty(), warnings);
            }
          });
    }
  }
}
