package dev.womsim.tools.cli.options;

import dev.womsim.tools.cli.console.Binary;
import dev.womsim.tools.cli.console.GivenCommand;
import dev.womsim.tools.cli.console.Version;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.report.Pins;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;

/** The end of a page: the command that gives its results again. */
public final class Repetition {
  /** They change no result, and a second use would overwrite a file or be refused. */
  private static final Set<String> OUTPUTS =
      Set.of("--json", "--csv", "--html", "--figures", "--history", "--image", "--force");

  private Repetition() {}

  static void addTo(Page page, CommandSpec command, Pins pins, List<Path> inputs) {
    page.heading("To repeat this").command(GivenCommand.changed(command, pins, OUTPUTS));
    List<String> notes = new ArrayList<>();
    notes.add("This page is from " + new Version().getVersion()[0] + ".");
    notes.add(
        "The command leaves out the options that write files"
            + (pins.words().isEmpty() ? "." : ", and spells out what the run chose."));
    for (Path input : inputs) {
      if (input.equals(Binary.STANDARD)) {
        notes.add("Give it the same standard input.");
      } else if (!Files.isRegularFile(input)) {
        notes.add(input + " was a pipe: put one with the same bytes in its place.");
      }
    }
    if (inputs.stream().anyMatch(input -> !input.isAbsolute() && !input.equals(Binary.STANDARD))) {
      notes.add("Run it in the same folder, since its paths are relative.");
    }
    if (!System.getenv().getOrDefault("WOMSIM_CLASSPATH", "").isEmpty()) {
      notes.add("It had further jars in WOMSIM_CLASSPATH.");
    }
    page.paragraph(String.join(" ", notes));
  }
}
