package dev.womsim.tools.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.cli.Cli;
import dev.womsim.tools.cli.Packaged;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code womsim serve} in a process of its own. */
final class Served implements AutoCloseable {
  private final Process process;
  private final Path report;
  private final String uri;

  Served(Path image, Object... options) throws IOException {
    List<String> command = new ArrayList<>(Packaged.womsim("serve", image, "--json", "-"));
    Stream.of(options).map(String::valueOf).forEach(command::add);
    report = Files.createTempFile(image.getParent(), "report", "");
    process = new ProcessBuilder(command).redirectOutput(report.toFile()).start();
    List<String> said = new ArrayList<>();
    String line =
        process
            .errorReader()
            .lines()
            .peek(said::add)
            .filter(one -> one.startsWith("serving"))
            .findFirst()
            .orElseThrow(() -> new AssertionError("the server ended: " + said));
    uri = line.substring(line.lastIndexOf(' ') + 1);
  }

  String uri() {
    return uri;
  }

  /** Sends SIGTERM, and returns the report. */
  JsonNode stop() throws IOException, InterruptedException {
    process.toHandle().destroy();
    assertThat(process.waitFor()).isZero();
    return Cli.parse(Files.readString(report));
  }

  /** Returns the rest of its standard error, once it has stopped. */
  List<String> said() {
    return process.errorReader().lines().toList();
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
