package dev.womsim.tools.cli.console;

import dev.womsim.device.image.Chips;
import dev.womsim.tools.file.Links;
import dev.womsim.tools.file.WholeFile;
import dev.womsim.tools.report.Json;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options {@code --json} and {@code --force}, and the printing of a report. */
public final class Output {
  private static final Path STANDARD_OUTPUT = Path.of("-");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--json",
      paramLabel = "FILE",
      order = 100,
      description = "Also write the results as JSON. With -, standard output holds nothing else.")
  private @Nullable Path json;

  @Option(
      names = "--force",
      order = 110,
      description = "Let an output replace a trace, or another file that is no earlier output.")
  private boolean force;

  private final Set<String> warned = new HashSet<>();
  private boolean silent;

  public boolean isForced() {
    return force;
  }

  /** Refuses a destination before the work is done, and never one of the command's own inputs. */
  public void check(List<Path> inputs) throws IOException {
    if (json != null && !json.equals(STANDARD_OUTPUT)) {
      claim("--json", json, OutputKind.JSON, inputs);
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

  /**
   * Refuses a file that cannot be written, is taken, or is an image; and without {@code --force},
   * one that someone would miss.
   */
  public void claim(String option, Path file, OutputKind kind, List<Path> taken)
      throws IOException {
    Destinations.requireWritable(option, file, taken);
    if (Chips.isImage(file)) {
      throw new IllegalArgumentException(
          option + " " + file + " would overwrite an image: name another file, or delete it first");
    }
    if (!force) {
      Destinations.requireDispensable(option, file, kind, lacksTrace());
    }
    // After "--json /dev/stdout > file", the file must hold that output alone.
    silent |= Links.descriptorOf(file).orElse(-1) == 1 && Files.isRegularFile(file);
  }

  private boolean lacksTrace() {
    return spec.commandLine().getCommandSpec().positionalParameters().stream()
        .anyMatch(word -> word.paramLabel().equals("TRACE") && word.stringValues().isEmpty());
  }

  /** Gives a warning before the work is done. A report that has it too does not repeat it. */
  public void warnNow(String warning) {
    warned.add(warning);
    warn(warning);
    spec.commandLine().getErr().flush();
  }

  private void warn(String warning) {
    spec.commandLine().getErr().println("warning: " + Text.oneLine(warning));
  }

  /** Prints a report, and returns the exit status. */
  public int print(Report report) throws IOException {
    CommandLine command = spec.commandLine();
    PrintWriter out = command.getOut();
    if (STANDARD_OUTPUT.equals(json)) {
      out.println(Json.textOf(report));
    } else if (!silent) {
      out.println(String.join(System.lineSeparator(), report.lines()));
    }
    out.flush();
    report.warnings().stream().filter(warning -> !warned.contains(warning)).forEach(this::warn);
    if (json != null && !json.equals(STANDARD_OUTPUT)) {
      command.getErr().flush();
      WholeFile.print(json, text -> text.write(Json.textOf(report) + "\n"));
    }
    return report
        .failure()
        .map(failure -> Errors.print(command, failure, Errors.CHECK_FAILED))
        .orElse(0);
  }
}
