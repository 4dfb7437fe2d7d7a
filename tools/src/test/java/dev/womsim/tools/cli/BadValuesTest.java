package dev.womsim.tools.cli;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Outside.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Gives each option of each command values that are wrong for nearly all of them. */
class BadValuesTest {
  private static final List<String> VALUES =
      List.of("NaN", "-Infinity", "1e999", "1e-999999999", "99999999999999999999", "-1", "a\0b");
  private static final List<String> FORMS =
      List.of(
          "ratio:",
          "zipf:",
          "hotcold:",
          "d-choices:",
          "file:",
          "wom:table:",
          "wom:hamming:",
          "lz4+polar:",
          "w");
  private static final String JAVA =
      "Exception|java\\.|\\bnull\\b|Character . is|For input string|internal error|BigDecimal|Nul char|not an? (int|long|double)";

  /** What each command needs to get as far as its options, and to be quick if it takes one. */
  private static final Map<String, String> NEEDS =
      Map.ofEntries(
          Map.entry(
              "run",
              "--blocks=16 --pages-per-block=8 --page-size=256 --warmup=0 --writes=9 --scheme=plain"),
          Map.entry("trace info", "TRACE"),
          Map.entry("sweep", "TRACE --out=OUT"),
          Map.entry("serve", "TRACE --port=0"),
          Map.entry("image create", "OUT --force --blocks=8"),
          Map.entry("image read", "IMG --block=0 --page=0"),
          Map.entry("image program", "IMG --block=0 --page=0 --input=TRACE"),
          Map.entry("image erase", "IMG --block=0"),
          Map.entry("image flip", "IMG --block=0 --page=0 --bit=0"),
          Map.entry("image dump", "IMG --output=OUT"),
          Map.entry("image load", "IMG --input=TRACE"),
          Map.entry("image replay", "IMG TRACE"),
          Map.entry("code trace", "rs 10"),
          Map.entry("code verify", "rs"),
          Map.entry("code measure", "rs --pages=1"),
          Map.entry("code encode", "rs --input=TRACE --output=OUT"),
          Map.entry("code decode", "rs --input=TRACE --output=OUT"),
          Map.entry("register run", "tabular --writes=9 --memory=heap"),
          Map.entry("register check", "tabular --script=w1/r"),
          Map.entry("store create", "IMG a"),
          Map.entry("store set", "IMG a 1"),
          Map.entry("store add", "IMG a"),
          Map.entry("store get", "IMG a"),
          Map.entry("fs put", "IMG TRACE /a"),
          Map.entry("fs get", "IMG /a OUT"),
          Map.entry("fs mv", "IMG /a /b"),
          Map.entry("fs rm", "IMG /a"),
          Map.entry("fs mkdir", "IMG /a"));

  @TempDir Path folder;

  static Stream<String> commands() {
    return leaves(Main.commandLine())
        .map(command -> command.getCommandSpec().qualifiedName().substring("womsim ".length()));
  }

  @ParameterizedTest
  @MethodSource("commands")
  @Tag("slow")
  void noMessageQuotesJava(String name) throws IOException {
    Path image = folder.resolve("chip.img");
    Cli.json("image create @ --blocks 16 --pages-per-block 8 --page-size 512", image);
    Path trace = Files.writeString(folder.resolve("trace"), "0 0 8 8 0\n");
    List<String> needs =
        Stream.of(
                NEEDS.getOrDefault(name, name.matches("(image|fs) .*") ? "IMG" : "").split(" ", -1))
            .filter(word -> !word.isEmpty())
            .map(
                word ->
                    word.replace("IMG", image.toString())
                        .replace("TRACE", trace.toString())
                        .replace("OUT", folder.resolve("out").toString()))
            .toList();
    CommandLine command = Main.commandLine();
    for (String word : name.split(" ", -1)) {
      command = command.getSubcommands().get(word);
    }
    List<String> faults = new ArrayList<>();
    for (ArgSpec argument : command.getCommandSpec().args()) {
      for (String value : valuesFor(argument)) {
        List<String> words = new ArrayList<>(needs);
        if (argument instanceof OptionSpec option) {
          words.removeIf(word -> word.startsWith(option.longestName() + "="));
          words.add(option.longestName() + "=" + value);
        } else {
          int index = Math.min(words.size(), ((PositionalParamSpec) argument).index().min());
          if (index < words.size() && !words.get(index).startsWith("--")) {
            words.remove(index);
          }
          words.add(index, value);
        }
        words.addAll(0, List.of(name.split(" ", -1)));
        String[] line = words.toArray(String[]::new);
        Ended ended = Cli.execute(Main.commandLineFor(line), line);
        if (Pattern.compile(JAVA).matcher(ended.err()).find()
            || (ended.status() == 2 && ended.err().lines().count() != 1)) {
          faults.add(words + ": " + ended.err().lines().limit(2).toList());
        }
      }
    }
    assertThat(faults).isEmpty();
  }

  @Test
  void valueOfAnotherTypeIsAnsweredWithWhatToUse() {
    assertRefused(womsim("run --op NaN"), "--op 'NaN' is impossible: use a number, such as 0.25");
    assertRefused(womsim("run --blocks 99999999999"), "below 2^31");
    assertRefused(womsim("run --mode x"), "use cells or counts");
    assertRefused(womsim("run --data file:a\0b"), "leave out its NUL character");
  }

  private List<String> valuesFor(ArgSpec argument) {
    Class<?> type = argument.auxiliaryTypes()[0];
    if (type == Path.class || argument.paramLabel().equals("LOCAL")) {
      return List.of("a\0b", folder + "/trace/below", folder + "/" + "long".repeat(100));
    }
    if (argument.typeInfo().isBoolean()) {
      return List.of("NaN");
    }
    return type != String.class
        ? VALUES
        : Stream.concat(
                VALUES.stream(),
                FORMS.stream()
                    .flatMap(
                        form -> Stream.of("NaN", "99999999999999999999", "a\0b").map(form::concat)))
            .toList();
  }

  private static Stream<CommandLine> leaves(CommandLine command) {
    return command.getSubcommands().isEmpty()
        ? Stream.of(command)
        : command.getSubcommands().values().stream().flatMap(BadValuesTest::leaves);
  }
}
