package dev.womsim.tools.manual;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The man page of one command. */
record ManPage(CommandSpec command) {
  String name() {
    return command.qualifiedName("-");
  }

  List<ManPage> children() {
    return command.subcommands().values().stream()
        .distinct()
        .filter(one -> !one.getCommandSpec().usageMessage().hidden())
        .map(one -> new ManPage(one.getCommandSpec()))
        .toList();
  }

  String toRoff(String version) {
    List<String> lines = new ArrayList<>();
    lines.add(".TH " + name().toUpperCase(Locale.ROOT) + " 1 \"\" \"womsim " + version + "\"");
    section(lines, "NAME", List.of(text(name()) + " \\- " + summary()));
    section(lines, "SYNOPSIS", List.of(".B " + text(command.qualifiedName()), text(synopsis())));
    section(
        lines,
        "COMMANDS",
        children().stream().map(one -> entry(one.command.name(), one.summary())).toList());
    section(
        lines,
        "ARGUMENTS",
        command.positionalParameters().stream()
            .map(one -> entry(one.paramLabel(), about(one)))
            .toList());
    section(
        lines,
        "OPTIONS",
        command.options().stream()
            .filter(one -> !one.hidden())
            .sorted(Comparator.comparingInt(OptionSpec::order))
            .map(one -> entry(spelling(one), about(one)))
            .toList());
    section(
        lines,
        "NOTES",
        Stream.of(command.usageMessage().footer())
            .map(paragraph -> ".PP\n" + text(paragraph.formatted().strip()))
            .toList());
    section(
        lines,
        "EXIT STATUS",
        List.of(
            entry("0", "Done."),
            entry("1", "The chip refused, or a check failed."),
            entry("2", "Bad usage or input.")));
    Stream<ManPage> related =
        Stream.concat(Stream.ofNullable(command.parent()).map(ManPage::new), children().stream());
    section(
        lines,
        "SEE ALSO",
        List.of(
            related.map(one -> ".BR " + text(one.name()) + " (1),\n").collect(Collectors.joining())
                + "and the manual in share/doc/womsim."));
    return String.join("\n", lines) + "\n";
  }

  private String summary() {
    return text(String.join(" ", command.usageMessage().description()));
  }

  private String synopsis() {
    return children().isEmpty()
        ? command.positionalParameters().stream()
            .map(ManPage::spelling)
            .collect(Collectors.joining("", "[OPTIONS]", ""))
        : "COMMAND";
  }

  private static String spelling(PositionalParamSpec argument) {
    String label = argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
    return argument.arity().min() == 0 ? " [" + label + "]" : " " + label;
  }

  private static String spelling(OptionSpec option) {
    String names = String.join(", ", option.names());
    return option.negatable()
        ? names.replace("--", "--[no-]")
        : names + (option.arity().max() == 0 ? "" : " " + option.paramLabel());
  }

  private static String about(ArgSpec argument) {
    return text(String.join(" ", argument.description()).replace("%%", "%"));
  }

  private static void section(List<String> lines, String title, List<String> body) {
    if (!body.isEmpty()) {
      lines.add(".SH " + title);
      lines.addAll(body);
    }
  }

  private static String entry(String term, String roff) {
    return ".TP\n\\fB" + text(term) + "\\fR\n" + roff;
  }

  /** Escapes what roff would take for a request, a hyphen or a curly quote. */
  private static String text(String plain) {
    return plain
        .replace("\\", "\\e")
        .replace("-", "\\-")
        .replace("'", "\\(aq")
        .replaceFirst("^\\.", "\\\\&.");
  }
}
