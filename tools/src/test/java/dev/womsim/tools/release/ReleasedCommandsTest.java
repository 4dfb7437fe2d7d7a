package dev.womsim.tools.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.cli.Main;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

class ReleasedCommandsTest {
  @Test
  void commandLineOfTheReleaseIsStillUnderstood() throws IOException {
    of(new CommandLine(Main.class).getCommandSpec()).assertKeep("commands.txt");
  }

  @Test
  void lostNameOtherArityAndNewRequirementAreBreaksButANewOptionIsNot() {
    List<String> release = of(command(OptionSpec.builder("-a", "--all").negatable(true))).lines();

    assertThat(of(command(OptionSpec.builder("--all").negatable(true))).breaksOf(release))
        .containsExactly("gone: x -a takes 0");
    assertThat(of(command(OptionSpec.builder("-a", "--all"))).breaksOf(release))
        .containsExactly("gone: x --no-all takes 0");
    assertThat(of(command(OptionSpec.builder("-a", "--all").arity("1"))).breaksOf(release))
        .contains("gone: x --all takes 0");

    CommandSpec grown = command(OptionSpec.builder("-a", "--all").negatable(true));
    assertThat(of(grown.addOption(OptionSpec.builder("--b").build())).breaksOf(release)).isEmpty();
    grown.addOption(OptionSpec.builder("--c").required(true).build());
    grown.addPositional(PositionalParamSpec.builder().index("0").arity("1").build());
    assertThat(of(grown).breaksOf(release))
        .containsExactly("new: ! x needs --c", "new: ! x needs argument 0");
  }

  private static CommandSpec command(OptionSpec.Builder option) {
    return CommandSpec.create().name("x").addOption(option.build());
  }

  private static Promises of(CommandSpec command) {
    Promises promises = new Promises();
    describe(command.name(), command, promises);
    return promises;
  }

  private static void describe(String name, CommandSpec command, Promises promises) {
    promises.promise(name);
    for (OptionSpec option : command.options()) {
      for (String flag : option.names()) {
        promises.promise(name + " " + flag + " takes " + option.arity());
        if (option.negatable()) {
          String negated = command.negatableOptionTransformer().makeNegative(flag, command);
          promises.promise(name + " " + negated + " takes " + option.arity());
        }
        if (option.isMultiValue()) {
          promises.promise(name + " " + flag + " can be repeated");
        }
      }
      if (option.required()) {
        promises.demand(name + " needs " + option.longestName(), name);
      }
    }
    for (PositionalParamSpec argument : command.positionalParameters()) {
      String place = "argument " + argument.index().min();
      promises.promise(name + " takes " + place);
      if (argument.isMultiValue()) {
        promises.promise(name + " " + place + " can be repeated");
      }
      if (argument.arity().min() > 0) {
        promises.demand(name + " needs " + place, name);
      }
    }
    command
        .subcommands()
        .forEach(
            (word, below) -> {
              // A hidden command is called by womsim alone.
              if (!below.getCommandSpec().usageMessage().hidden()) {
                describe(name + " " + word, below.getCommandSpec(), promises);
              }
            });
  }
}
