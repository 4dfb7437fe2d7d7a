package dev.womsim.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.womsim.tools.Outside.Ended;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import picocli.CommandLine;

/** Runs the command line within the test's JVM. */
public final class Cli {
  /** So that a busy machine adds no note of a long wait to what a command prints. */
  private static final InstantSource STOPPED = InstantSource.fixed(Instant.EPOCH);

  private Cli() {}

  /** Splits the words at spaces, and puts the paths in place of each {@code @}. */
  public static Ended womsim(String words, Path... paths) {
    return womsim(STOPPED, words, paths);
  }

  /** Takes the clock by which the command tells the time left. */
  public static Ended womsim(InstantSource clock, String words, Path... paths) {
    Iterator<Path> next = List.of(paths).iterator();
    String[] arguments =
        Arrays.stream(words.split(" +"))
            .map(word -> word.endsWith("@") ? word.replace("@", next.next().toString()) : word)
            .toArray(String[]::new);
    return execute(clock, Main.commandLineFor(arguments), arguments);
  }

  public static Ended execute(CommandLine parser, String... arguments) {
    return execute(STOPPED, parser, arguments);
  }

  private static Ended execute(InstantSource clock, CommandLine parser, String... arguments) {
    parser.<TopCommand>getCommand().useClock(clock);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    CommandLine commandLine = parser.setOut(new PrintWriter(out)).setErr(new PrintWriter(err));
    return new Ended(Main.execute(commandLine, arguments), out.toString(), err.toString());
  }

  /** Returns both streams as one, in the order in which they were written. */
  public static String onATerminal(String... arguments) {
    StringWriter both = new StringWriter();
    PrintWriter out = new PrintWriter(both);
    Main.execute(Main.commandLineFor(arguments).setOut(out).setErr(out), arguments);
    return both.toString();
  }

  public static JsonNode json(String words, Path... paths) {
    Ended ended = womsim(words + " --json -", paths);
    assertThat(ended.status()).as(ended.err()).isZero();
    return parse(ended.out());
  }

  public static JsonNode parse(String json) {
    try {
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double figure(JsonNode run, int row, String field) {
    JsonNode value = run.requiredAt("/results/" + row + "/" + field);
    assertThat(value.isNumber()).as(field + " is a number").isTrue();
    return value.asDouble();
  }

  public static void assertRefused(Ended ended, String... parts) {
    assertThat(ended.err())
        .hasLineCount(1)
        .startsWith("womsim: ")
        .contains(parts)
        .doesNotContain("Exception");
    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.out()).isEmpty();
  }
}
