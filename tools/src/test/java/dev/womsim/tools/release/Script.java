package dev.womsim.tools.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.cli.Cli;
import dev.womsim.tools.cli.Main;
import dev.womsim.tools.nbd.Client;
import dev.womsim.tools.trace.Samples;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs the commands of {@code script.txt}, and gathers the fields of all that they write. */
final class Script {
  private static final String TINY = "--blocks 16 --pages-per-block 4 --page-size 512";

  private final Path folder;
  private final Fields fields = new Fields();

  private Script(Path folder) {
    this.folder = folder;
  }

  static Fields run(Path folder) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("data"), "some data");
    Files.writeString(folder.resolve("bad.trace"), Samples.BY_FORMAT.get("msr") + "no request\n");
    for (String format : List.of("msr", "disksim", "blkparse")) {
      Files.writeString(folder.resolve(format + ".trace"), Samples.BY_FORMAT.get(format));
    }
    for (String plan : List.of("run.toml", "register.toml")) {
      Files.write(folder.resolve(plan), Promises.kept(plan));
    }
    Script script = new Script(folder);
    for (String line : Promises.kept("script.txt")) {
      if (!line.isBlank() && !line.startsWith("#")) {
        script.execute(line.replaceFirst("^1: ", ""), line.startsWith("1: ") ? 1 : 0);
      }
    }
    return script.fields;
  }

  private void execute(String line, int status) throws IOException, InterruptedException {
    String command = line.replaceFirst("^(run|sweep|serve|\\w+ \\w+).*", "$1");
    List<String> words = List.of((line.replace("TINY", TINY) + " --json -").split(" ", -1));
    Path[] paths =
        words.stream().filter(word -> word.startsWith("@")).map(this::file).toArray(Path[]::new);
    Ended ended =
        command.equals("serve")
            ? serve(words)
            : Cli.womsim(String.join(" ", words).replaceAll("@\\S+", "@"), paths);
    assertThat(ended.status()).as("%s: %s", line, ended.err()).isEqualTo(status);
    fields.addJson(command, Cli.parse(ended.out()));
    if (words.contains("--csv")) {
      fields.addCsv(command + " --csv", Files.readString(after("--csv", words)));
    }
    if (words.contains("--history")) {
      for (String operation : Files.readAllLines(after("--history", words))) {
        fields.addJson(command + " --history", Cli.parse(operation));
      }
    }
    if (command.equals("sweep")) {
      addResults(after("--out", words));
    }
  }

  private void addResults(Path out) throws IOException {
    JsonNode results = Cli.parse(Files.readString(out.resolve("results.json")));
    String sweep = "sweep of " + results.get("command").asText();
    // Each is its command's JSON, whose fields are kept under that command.
    results.findValues("report").stream()
        .filter(JsonNode::isObject)
        .forEach(report -> ((ObjectNode) report).removeAll());
    fields.addJson(sweep + ", results.json", results);
    fields.addCsv(sweep + ", results.csv", Files.readString(out.resolve("results.csv")));
  }

  /** A server reports when a signal stops it, so it needs a process of its own. */
  private Ended serve(List<String> words) throws IOException, InterruptedException {
    Path socket = folder.resolve("socket");
    Path report = folder.resolve("report");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(argument -> argument.startsWith("--add-"))
        .forEach(command::add);
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Stream.concat(words.stream(), Stream.of("--unix", socket.toString()))
        .forEach(word -> command.add(word.startsWith("@") ? file(word).toString() : word));
    Process server = new ProcessBuilder(command).redirectOutput(report.toFile()).start();
    try {
      assertThat(server.errorReader().lines().anyMatch(said -> said.startsWith("serving")))
          .as("the server starts")
          .isTrue();
      if (!words.contains("--read-only")) {
        try (Client client = Client.of(socket)) {
          assertThat(client.call(0, Client.WRITE, 0, 1, (byte) 1)).isZero();
        }
      }
      server.toHandle().destroy();
      return new Ended(server.waitFor(), Files.readString(report), "");
    } finally {
      server.destroyForcibly();
    }
  }

  private Path after(String option, List<String> words) {
    return file(words.get(words.indexOf(option) + 1));
  }

  private Path file(String word) {
    return folder.resolve(word.substring(1));
  }
}
