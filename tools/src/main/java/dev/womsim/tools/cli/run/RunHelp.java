package dev.womsim.tools.cli.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lists the options of {@code run} under headings, with the common ones first. */
final class RunHelp {
  private record Group(String heading, String names) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group("Common options", "scheme workload data chip op mode html json"),
          new Group("What the host writes", "churn fill seed"),
          new Group("Length of the run", "prefill warmup writes loops until-worn"),
          new Group(
              "Size of the drive", "blocks pages-per-block page-size spare-size logical-pages"),
          new Group("The drive's policies (FTL)", "collector placement wear-levelling reserve"),
          new Group(
              "The chip's rules",
              "nop page-order overwrite endurance bits-per-cell pairing program-unit unit-nop unit-zeroing"),
          new Group(
              "Bit errors, ECC and lifetime",
              "errors ecc scramble cycles retention-days wear-by-content reprogram-wear write-rate"),
          new Group(
              "Faults",
              "bad-blocks wear-spread program-failures erase-failures bit-flips power-cut tear"),
          new Group("Reading a trace", "addresses format device member unit action skip-bad-lines"),
          new Group(
              "Reading a trace that is any other table",
              "columns offset-unit size-unit write-is read-is trim-is where"),
          new Group("Checks and memory", "controls verify cell-wear store"),
          new Group("Further output", "csv figures image force"));

  private RunHelp() {}

  static void install(CommandSpec command) {
    command
        .usageMessage()
        .sectionMap()
        .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, RunHelp::options);
  }

  private static String options(Help help) {
    StringBuilder text = new StringBuilder();
    List<OptionSpec> rest = new ArrayList<>(help.commandSpec().options());
    for (Group group : GROUPS) {
      List<OptionSpec> options =
          Stream.of(group.names.split(" ", -1)).map(help.commandSpec()::findOption).toList();
      rest.removeAll(options);
      text.append(section(help, group.heading, options));
    }
    return text + section(help, "Other options", rest);
  }

  private static String section(Help help, String heading, List<OptionSpec> options) {
    return help.createHeading("%n%s:%n", heading)
        + help.optionListExcludingGroups(
            options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
  }
}
