package dev.womsim.tools.cli.image;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Controller;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.cli.console.Binary;
import dev.womsim.tools.cli.console.Destinations;
import dev.womsim.tools.cli.console.Output;
import dev.womsim.tools.cli.console.OutputKind;
import dev.womsim.tools.report.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The image that a command works on, and where its report goes. */
public final class ImageArguments {
  public interface Work {
    Report on(Chip chip) throws IOException;
  }

  @Parameters(index = "0", paramLabel = "IMG", description = "The image file.")
  private Path file = Path.of("");

  @Mixin private final Output output = new Output();

  public Path file() {
    return file;
  }

  /**
   * Refuses a file for raw bytes that cannot be written, or that the command has another use for.
   */
  public void checkOutput(Path bytes) throws IOException {
    if (bytes.equals(Binary.STANDARD)) {
      output.giveUpStandardOutput();
    } else {
      claim("--output", bytes);
    }
  }

  /** Refuses a file for raw bytes, as {@link Output#claim} does. */
  public void claim(String option, Path bytes) throws IOException {
    output.claim(option, bytes, OutputKind.RAW, List.of(file));
  }

  public boolean isForced() {
    return output.isForced();
  }

  public int reading(List<Path> others, Work work) throws IOException {
    return with(() -> Chips.openReadOnly(file), others, work);
  }

  public int writing(List<Path> others, Work work) throws IOException {
    return with(() -> Chips.open(file), others, work);
  }

  /** Takes what checks the image as it is, and gives the controller that it is to have. */
  int formatting(Function<Chip, Controller> choice, Work work) throws IOException {
    return with(
        () -> {
          Controller wanted;
          boolean changes;
          try (Chip chip = Chips.openReadOnly(file)) {
            wanted = choice.apply(chip);
            changes = !wanted.equals(chip.profile().controller());
          }
          if (changes) {
            Chips.setController(file, wanted);
          }
          return Chips.open(file);
        },
        List.of(),
        work);
  }

  int upgrading(Work work) throws IOException {
    return with(
        () -> {
          Chips.upgrade(file);
          return Chips.open(file);
        },
        List.of(),
        work);
  }

  int creating(Profile profile, List<Path> others, Work work) throws IOException {
    Destinations.requireWritable("the image", file, others);
    boolean force = isForced() || Destinations.isEmptyFile(file);
    return with(
        () -> force ? Chips.replace(file, profile) : Chips.create(file, profile), others, work);
  }

  private interface Opening {
    Chip open() throws IOException;
  }

  /** Reports only once the image is closed, and so known to be on its disk. */
  private int with(Opening opening, List<Path> others, Work work) throws IOException {
    output.check(Stream.concat(Stream.of(file), others.stream()).toList());
    Report report;
    try (Chip chip = opening.open()) {
      report = work.on(chip);
    }
    return output.print(report);
  }
}
