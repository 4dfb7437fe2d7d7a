package dev.womsim.tools.cli.fs;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveLabel;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.fs.FlashFileSystems;
import dev.womsim.tools.chip.Capacity;
import dev.womsim.tools.cli.image.ImageArguments;
import dev.womsim.tools.cli.options.CapacityOptions;
import dev.womsim.tools.fs.Occupant;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.fs.FsSpaceReport;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code womsim fs format}. */
@Command(
    name = "format",
    description = {
      "Put an empty file system on the chip.",
      "If the chip has a drive, its scheme and capacity are the defaults.",
      "It destroys files or data on the chip only with --force."
    },
    footer = {"%n--json gives the fields of 'fs df'."})
final class FsFormatCommand implements Callable<Integer> {
  @Mixin private final ImageArguments image = new ImageArguments();
  @Mixin private final CapacityOptions capacityOptions = new CapacityOptions();

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      order = 1,
      description = "Any scheme of 'womsim run' (default: plain).")
  private @Nullable String scheme;

  @Override
  public Integer call() throws IOException {
    Optional<Scheme> named = Optional.ofNullable(scheme).map(Schemes::named);
    Capacity capacity = capacityOptions.capacity();
    if (Files.notExists(image.file())) {
      throw new IllegalArgumentException(
          image.file() + ": there is no such file; make it with 'womsim image create'");
    }
    return image.writing(List.of(), chip -> format(chip, named, capacity));
  }

  private Report format(Chip chip, Optional<Scheme> named, Capacity capacity) throws IOException {
    Optional<String> occupant = image.isForced() ? Optional.empty() : Occupant.of(chip);
    if (occupant.isPresent()) {
      throw new IllegalArgumentException(
          image.file()
              + " holds "
              + occupant.get()
              + ": give --force to destroy it, or name another image");
    }
    Optional<DriveLabel> old = labelOf(chip);
    Scheme chosen =
        named.orElseGet(() -> Schemes.named(old.map(DriveLabel::scheme).orElse("plain")));
    int pages =
        old.filter(label -> capacity.op().isEmpty() && capacity.logicalPages().isEmpty())
            .map(DriveLabel::logicalPages)
            .orElseGet(() -> capacity.pagesOn(chip.geometry()));
    try (FileSystem system = FlashFileSystems.format(chip, chosen, Map.of("logicalPages", pages))) {
      return FsSpaceReport.of(chip, system);
    } catch (IOException e) {
      throw FsArguments.reworded(e);
    }
  }

  private static Optional<DriveLabel> labelOf(Chip chip) {
    try {
      return Drive.labelOf(chip);
    } catch (FlashException lost) {
      return Optional.empty();
    }
  }
}
