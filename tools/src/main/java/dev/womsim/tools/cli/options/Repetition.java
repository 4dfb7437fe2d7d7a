package dev.womsim.tools.cli.options;

import dev.womsim.tools.cli.console.Binary;
import dev.womsim.tools.cli.console.Version;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.report.Pins;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The end of a page: the command that gives its results again. */
public final class Repetition {
  /** They change no result, and a second use would overwrite a file or be refused. */
  public static final Set<String> OUTPUTS =
      Set.of("--json", "--csv", "--html", "--figures", "--history", "--image", "--force");

  private Repetition() {}

  static void addTo(Page page, CommandSpec command, Pins pins, List<Path> inputs) {
    page.heading("To repeat this").command(words(command, pins));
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

  private static List<String> words(CommandSpec command, Pins pins) {
    List<String> given = command.root().commandLine().getParseResult().originalArgs();
    int end = given.contains("--") ? given.indexOf("--") : given.size();
    List<String> words = new ArrayList<>(List.of(command.root().name()));
    for (int at = 0; at < end; at++) {
      String word = given.get(at);
      String name = word.split("=", 2)[0];
      OptionSpec option =
          command.optionsMap().getOrDefault(name, command.negatedOptionsMap().get(name));
      if (option == null
          || Stream.of(option.names())
              .noneMatch(one -> OUTPUTS.contains(one) || pins.replaces(one))) {
        words.add(word);
      } else if (name.equals(word) && option.arity().min() > 0) {
        at++;
      }
    }
    words.addAll(pins.words());
    words.addAll(given.subList(end, given.size()));
    return words;
  }
}
