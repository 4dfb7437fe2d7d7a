package dev.womsim.tools.cli.console;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.image.Chips;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option, and the printing of a report. */
public final class Output {
  private static final Path STANDARD_OUTPUT = Path.of("-");
  private static final int MOST_LINKS = 40;

  public interface Writing {
    void to(Path file) throws IOException;
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--json",
      paramLabel = "FILE",
      order = 100,
      description = "Also write the results as JSON. With -, standard output holds nothing else.")
  private @Nullable Path json;

  private boolean silent;

  /** Refuses a destination before the work is done, and never one of the command's own inputs. */
  public void check(List<Path> inputs) throws IOException {
    if (json != null && !json.equals(STANDARD_OUTPUT)) {
      requireWritable("--json", json, inputs);
    }
  }

  /** Leaves standard output to raw bytes. */
  public void giveUpStandardOutput() {
    giveUpStandardOutput("--output");
  }

  /** Leaves standard output to another option. */
  public void giveUpStandardOutput(String option) {
    if (STANDARD_OUTPUT.equals(json)) {
      throw new IllegalArgumentException(
          "--json - and " + option + " - exclude each other: name a file for one");
    }
    silent = true;
  }

  /** Refuses a file that cannot be written, is an input, or is an image that someone would miss. */
  public static void requireWritable(String option, Path file, List<Path> inputs)
      throws IOException {
    requireWritableImage(option, file, inputs);
    if (Chips.isImage(file)) {
      throw new IllegalArgumentException(
          option + " " + file + " would overwrite an image: name another file, or delete it first");
    }
  }

  public static void requireWritableImage(String option, Path file, List<Path> inputs)
      throws IOException {
    Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
    boolean exists = Files.exists(file);
    if (Files.isDirectory(file)
        || !Files.isDirectory(folder)
        || !Files.isWritable(exists ? file : folder)) {
      throw new IllegalArgumentException(
          option
              + " "
              + file
              + " cannot be written: name a file in a folder that exists and is writable");
    }
    for (Path input : inputs) {
      boolean sameName = placeOf(file).equals(placeOf(input));
      if (sameName || (exists && Files.exists(input) && Files.isSameFile(file, input))) {
        throw new IllegalArgumentException(
            option + " " + file + " would overwrite a file of this command: name another");
      }
    }
  }

  /** Follows symbolic links, also to a file that is yet to be written. */
  private static Path placeOf(Path file) throws IOException {
    Path place = file.toAbsolutePath();
    for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(place); links++) {
      place = place.resolveSibling(Files.readSymbolicLink(place));
    }
    Path folder = place.getParent();
    return folder != null && Files.isDirectory(folder)
        ? folder.toRealPath().resolve(place.getFileName()).normalize()
        : place.normalize();
  }

  /** Writes a file, and names it if that fails. */
  public static void write(Path file, Writing writing) throws IOException {
    try {
      writing.to(file);
    } catch (IOException e) {
      throw new IOException(
          "cannot write " + file + " (" + e.getMessage() + "): name another file", e);
    }
  }

  /** Prints a report, and returns the exit status. */
  public int print(Report report) throws IOException {
    CommandLine command = spec.commandLine();
    PrintWriter out = command.getOut();
    if (STANDARD_OUTPUT.equals(json)) {
      out.println(toJson(report));
    } else if (!silent) {
      out.println(String.join(System.lineSeparator(), report.lines()));
    }
    out.flush();
    report
        .warnings()
        .forEach(warning -> command.getErr().println("warning: " + Text.oneLine(warning)));
    if (json != null && !json.equals(STANDARD_OUTPUT)) {
      write(json, file -> Files.writeString(file, toJson(report) + "\n"));
    }
    return report
        .failure()
        .map(failure -> Errors.print(command, failure, Errors.CHECK_FAILED))
        .orElse(0);
  }

  /** In ASCII alone, so that it is right whatever the terminal's encoding. */
  private static String toJson(Report report) throws IOException {
    ObjectNode tree = report.json();
    ArrayNode warnings = tree.putArray("warnings");
    report.warnings().forEach(warnings::add);
    return new ObjectMapper()
        .writer(
            new DefaultPrettyPrinter()
                .withSeparators(
                    Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)))
        .with(JsonWriteFeature.ESCAPE_NON_ASCII)
        .writeValueAsString(tree);
  }
}
