package dev.womsim.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Outside.Ended;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TopCommandTest {
  static Stream<String> commandLines() {
    return Stream.concat(
        Stream.of(
            "--help",
            "-V",
            "--",
            "rnu",
            "sweep-tas",
            "--bogus run --seed x",
            "-h image info",
            "trace run",
            "image info -V",
            "image erase -h"),
        Main.commandLine().getSubcommands().keySet().stream().map(name -> name + " --help"));
  }

  @ParameterizedTest
  @MethodSource("commandLines")
  void parserOfOneCommandLineAnswersAsTheWholeOneDoes(String words) {
    String[] arguments = words.split(" ", -1);
    Ended whole = Cli.execute(Main.commandLine(), arguments);
    assertThat(whole.out() + whole.err()).contains("womsim");
    assertThat(Cli.execute(Main.commandLineFor(arguments), arguments)).isEqualTo(whole);
  }
}
