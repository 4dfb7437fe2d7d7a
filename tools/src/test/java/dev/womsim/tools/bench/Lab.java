package dev.womsim.tools.bench;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** Where one comparison works: a scratch folder, and a record of what was run in it. */
final class Lab implements Closeable {
  static final Path ROOT = Path.of(System.getProperty("womsim.root", "."));

  private static final int ROUNDS = 3;

  /** What GNU time saw of a process. */
  record Weighed(Child.Ended ended, double peakBytes) {}

  private final boolean quick;
  private final Path folder = Files.createTempDirectory("womsim-bench");
  private final Set<String> commands = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();

  Lab(boolean quick) throws IOException {
    this.quick = quick;
  }

  int rounds() {
    return size(ROUNDS, 1);
  }

  int size(int full, int whenQuick) {
    return quick ? whenQuick : full;
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** Returns the words of a command of the launcher, whose arguments have no spaces in them. */
  static List<String> womsim(String arguments, Object... values) {
    return command(ROOT.resolve("womsim").toString(), arguments, values);
  }

  static List<String> command(String program, String arguments, Object... values) {
    String[] words = text(arguments, values).split(" ", -1);
    return Stream.concat(Stream.of(program), Stream.of(words)).toList();
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not on the class path.
  static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  Child start(List<String> command) throws IOException {
    commands.add(String.join(" ", command).replace(ROOT + "/", "./"));
    return new Child(folder, command);
  }

  Child.Ended run(List<String> command) throws IOException {
    return start(command).await();
  }

  /** Runs a command, and learns its peak resident memory too. */
  Weighed weigh(List<String> command) throws IOException {
    if (!versionOf("time").contains("GNU")) {
      throw new Comparison.Skipped("peak memory is measured by GNU time: install it");
    }
    List<String> time = command("time", "-f %%M -o peak");
    Child.Ended ended = run(Stream.concat(time.stream(), command.stream()).toList());
    return new Weighed(ended, 1024.0 * Long.parseLong(Files.readString(file("peak")).strip()));
  }

  /** Returns the version of a program, without which the comparison is skipped. */
  String versionOf(String program) {
    try {
      Child.Ended ended = new Child(folder, List.of(program, "--version")).await();
      return (ended.out() + ended.err()).lines().findFirst().orElse(program);
    } catch (IOException | IllegalStateException e) {
      throw new Comparison.Skipped("`" + program + " --version` fails: install " + program);
    }
  }

  /** Adds a sentence below the table, once. */
  void note(String format, Object... values) {
    notes.add(text(format, values));
  }

  /** Returns the notes and the commands, as Markdown. */
  String account(String name) {
    StringBuilder account = new StringBuilder();
    if (!notes.isEmpty() || !commands.isEmpty()) {
      account.append("\n`").append(name).append("`:\n");
      notes.forEach(note -> account.append("- ").append(note).append('\n'));
    }
    if (!commands.isEmpty()) {
      account.append("\n```sh\n").append(String.join("\n", commands)).append("\n```\n");
    }
    return account.toString();
  }

  @Override
  public void close() throws IOException {
    PathUtils.deleteDirectory(folder);
  }
}
