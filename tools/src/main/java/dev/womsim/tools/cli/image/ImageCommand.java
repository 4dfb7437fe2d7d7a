package dev.womsim.tools.cli.image;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.fs.FlashFileSystems;
import dev.womsim.tools.chip.Capacity;
import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.chip.Shape;
import dev.womsim.tools.cli.options.CapacityOptions;
import dev.womsim.tools.cli.options.ChipOptions;
import dev.womsim.tools.cli.options.ControllerOptions;
import dev.womsim.tools.cli.options.FaultOptions;
import dev.womsim.tools.cli.options.ReportOptions;
import dev.womsim.tools.cli.options.ShapeOptions;
import dev.womsim.tools.fs.Audit;
import dev.womsim.tools.image.Inspection;
import dev.womsim.tools.report.image.ImageCheckReport;
import dev.womsim.tools.report.image.ImageInfoReport;
import dev.womsim.tools.report.image.ImageWearReport;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code womsim image}, and those of its commands that take an image as a whole. */
@Command(
    name = "image",
    description = "Create, inspect and change device images.",
    subcommands = {
      ImageReadCommand.class,
      ImageChangeCommands.Program.class,
      ImageChangeCommands.Erase.class,
      ImageChangeCommands.Flip.class,
      ImageDumpCommands.Dump.class,
      ImageDumpCommands.Load.class,
      ImageReplayCommand.class
    },
    footer = {
      "%nA file named - is a standard stream. The status is 1 if the chip refuses or "
          + "fails, and 2 for bad input, such as an image that cannot be opened."
    })
public final class ImageCommand {
  @Command(
      name = "create",
      description = {
        "Create a sparse image of an erased chip.",
        "It replaces a file that is not empty, even an image, only with --force."
      },
      footer = {"%n--json gives the fields of 'image info'."})
  int create(
      @Mixin ImageArguments image,
      @Mixin ChipOptions chipOptions,
      @Mixin ShapeOptions shapeOptions,
      @Mixin FaultOptions faultOptions,
      @Option(
              names = "--seed",
              paramLabel = "N",
              defaultValue = "1",
              order = 60,
              description = "Seed of the faults (default: 1).")
          long seed)
      throws IOException {
    ChipChoice choice = chipOptions.choice();
    Geometry own = choice.profile().geometry();
    int pageSize = shapeOptions.pageSize(choice, Long.BYTES).orElse(own.pageSize());
    Shape shape = shapeOptions.shape(choice, pageSize, faultOptions.faults(seed));
    Profile profile = shape.with(shape.blocks().orElse(own.blocks()));
    return image.creating(profile, chipOptions.inputs().toList(), ImageInfoReport::of);
  }

  @Command(
      name = "info",
      description = "Show the chip, its counts and its drive.",
      footer = {
        "%nIt never changes the image, not even its count of reads. Of the blocks, it "
            + "verifies only the one with the drive's label; 'image check' verifies all.",
        "%n--json gives formatVersion, the chip's fields (see chips.md), usedBlocks, "
            + "badBlocks, addedDays, addedCycles, pageReads, pagePrograms, erases, "
            + "cellsProgrammed, busySeconds and drive (scheme, logicalPages, op)."
      })
  int info(@Mixin ImageArguments image) throws IOException {
    return image.reading(List.of(), ImageInfoReport::of);
  }

  @Command(
      name = "check",
      description = "Verify the file's checksums, and read every page of its drive.",
      footer = {
        "%nIt never changes the image, not even its count of reads. The status is 1 if "
            + "any block or page fails.",
        "%n--json gives ok, damagedBlocks, unreadablePages, drive (scheme, "
            + "logicalPages, readOnly, badBlocks, spareBlocks), mended and problems (the "
            + "first 20)."
      })
  int check(@Mixin ImageArguments image) throws IOException {
    return image.reading(List.of(), chip -> new ImageCheckReport(Inspection.of(chip)));
  }

  @Command(
      name = "wear",
      description = "Show the wear of blocks and cells.",
      footer = {
        "%nIt never changes the image, not even its count of reads. --json gives "
            + "erases, blockWear (min, mean, max), cellWear (mean, max, sinceErase), "
            + "badBlocks and blockErases."
      })
  int wear(
      @Parameters(paramLabel = "IMG", description = "The image file.") Path image,
      @Mixin ReportOptions output)
      throws IOException {
    output.check(List.of(image), null, ImageWearReport.FIGURES);
    ImageWearReport report;
    try (Chip chip = Chips.openReadOnly(image)) {
      report = ImageWearReport.of(image, chip, output.wantsFigures());
    }
    return output.print(report);
  }

  @Command(
      name = "age",
      description = "Add retention time or P/E cycles to a chip that has an error model.",
      footer = {"%n--json gives the fields of 'image info'."})
  int age(
      @Mixin ImageArguments image,
      @Option(
              names = {"--days", "--retention-days"},
              paramLabel = "D",
              order = 1,
              description = "Days of retention to add to the data that it holds now.")
          double days,
      @Option(
              names = "--cycles",
              paramLabel = "N",
              order = 2,
              description = "P/E cycles to add to each block.")
          long cycles)
      throws IOException {
    if (days == 0 && cycles == 0) {
      throw new IllegalArgumentException("there is nothing to add: give --days or --cycles");
    }
    return image.writing(
        List.of(),
        chip -> {
          chip.age()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "this chip has no error model, so ageing changes nothing: create one with, say, --errors mlc-3x"))
              .add(days, cycles);
          return ImageInfoReport.of(chip);
        });
  }

  @Command(
      name = "format",
      description = "Erase the chip, and put an empty drive on it.",
      footer = {
        "%nIt erases all good blocks. --ecc and --scramble replace the image's own. "
            + "--json gives the fields of 'image info'."
      })
  int format(
      @Mixin ImageArguments image,
      @Option(
              names = "--scheme",
              paramLabel = "NAME",
              defaultValue = "plain",
              order = 1,
              description = "Any scheme of 'womsim run' (default: plain).")
          String name,
      @Mixin CapacityOptions capacityOptions,
      @Mixin ControllerOptions controller)
      throws IOException {
    Scheme scheme = Schemes.named(name);
    Capacity capacity = capacityOptions.capacity();
    return image.formatting(
        chip -> {
          Profile wanted = controller.over(chip.profile());
          pagesFor(scheme, capacity, chip, wanted);
          return wanted.controller();
        },
        chip -> {
          Drive.format(chip, scheme, pagesFor(scheme, capacity, chip, chip.profile()));
          return ImageInfoReport.of(chip);
        });
  }

  @Command(
      name = "upgrade",
      description =
          "Bring an image, and any file system in it, to the newest format. Earlier releases then refuse it.",
      footer = {
        "%nIt works in place, and can be run again if it is stopped. A file system "
            + "needs room for a second copy of its metadata. --json gives the fields of "
            + "'image info'."
      })
  int upgrade(@Mixin ImageArguments image) throws IOException {
    return image.upgrading(
        chip -> {
          if (Audit.holdsFileSystem(chip)) {
            FlashFileSystems.mount(chip, Map.of("upgrade", true)).close();
          }
          return ImageInfoReport.of(chip);
        });
  }

  private static int pagesFor(Scheme scheme, Capacity capacity, Chip chip, Profile profile) {
    Geometry geometry = chip.geometry();
    int bad = (int) IntStream.range(0, geometry.blocks()).filter(chip::isBad).count();
    Geometry good =
        new Geometry(
            Math.max(1, geometry.blocks() - bad),
            geometry.pagesPerBlock(),
            geometry.pageSize(),
            geometry.spareSize());
    int most = Drive.maxLogicalPages(profile.withFaults(Faults.NONE).withGeometry(good), scheme);
    int pages = capacity.pagesOn(geometry);
    if (pages < 1 || pages > most) {
      throw new IllegalArgumentException(
          scheme.name()
              + " does not fit: the chip holds "
              + most
              + " of its pages, not the "
              + pages
              + " asked for; "
              + (most == 0
                  ? "create one with more blocks"
                  : "use --op " + Capacity.opFor(most, geometry) + " or --logical-pages " + most));
    }
    return pages;
  }
}
