package dev.womsim.tools.cli.image;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.tools.chip.Life;
import dev.womsim.tools.chip.WriteRate;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.cli.options.ReportOptions;
import dev.womsim.tools.flashlog.FlashLog;
import dev.womsim.tools.flashlog.LogReplay;
import dev.womsim.tools.flashlog.Replayed;
import dev.womsim.tools.image.LinearChip;
import dev.womsim.tools.report.image.ImageReplayReport;
import dev.womsim.tools.report.image.ImageWearReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code womsim image replay}. */
@Command(
    name = "replay",
    description =
        "Apply a log of reads, programs and erases under the chip's rules, and show the wear.")
final class ImageReplayCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "IMG", description = "The image file.")
  private Path image = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "LOG",
      description =
          "littlefs's trace output, or rows of op,block,offset,size,data, compressed or not; - is standard input.")
  private Path log = Path.of("");

  @Option(
      names = {"--spare", "--oob"},
      order = 1,
      description = "In the log's offsets, each page's spare bytes follow its data.")
  private boolean spare;

  @Option(
      names = "--write-rate",
      paramLabel = "BYTES/day",
      order = 2,
      description = "How much the firmware programs, such as 1MB/day, to estimate the lifetime.")
  private @Nullable String writeRate;

  @Option(
      names = "--runs-per-day",
      paramLabel = "N",
      order = 3,
      description = "Instead of --write-rate: how many times a day the whole log runs.")
  private @Nullable Double runsADay;

  @Mixin private final ReportOptions output = new ReportOptions();

  @Override
  public Integer call() throws IOException {
    Given.notBoth("--write-rate", writeRate, "--runs-per-day", runsADay);
    OptionalDouble bytesADay =
        writeRate == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(WriteRate.parse("--write-rate", writeRate));
    if (runsADay != null) {
      Given.require(
          runsADay >= 1e-6 && runsADay <= 1e12,
          "--runs-per-day",
          runsADay,
          "a number above 0, such as 24");
    }
    output.check(List.of(image, log), null, ImageWearReport.FIGURES);
    if (Chips.isImage(log)) {
      throw new IllegalArgumentException(
          log + " is an image: name the image first, and then the log");
    }
    if (!output.isForced()) {
      LinearChip.requireNoDrive(image);
    }
    ImageReplayReport report;
    try (Chip chip = Chips.open(image)) {
      if ((writeRate != null || runsADay != null) && Life.erasesLeft(chip.profile()).isEmpty()) {
        throw new IllegalArgumentException(
            "a rate gives no lifetime, since chip "
                + chip.profile().name()
                + " does not wear out: create the image with, say, --endurance 100000");
      }
      Replayed done = LogReplay.of(new FlashLog(log), new LinearChip(chip, spare));
      OptionalDouble rate =
          runsADay != null
              ? OptionalDouble.of(runsADay)
              : bytesADay.stream()
                  .map(bytes -> done.bytesProgrammed() == 0 ? 0 : bytes / done.bytesProgrammed())
                  .findAny();
      report =
          new ImageReplayReport(done, ImageWearReport.of(image, chip, output.wantsFigures()), rate);
    }
    return output.print(report);
  }
}
