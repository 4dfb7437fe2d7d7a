package dev.womsim.tools.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A process under measurement. Its output goes to files, so that nobody works to read it. */
final class Child implements AutoCloseable {
  /** What a process printed, and how long it took from its start to its end. */
  record Ended(double seconds, String out, String err) {
    JsonNode json() throws IOException {
      return new ObjectMapper().readTree(out);
    }

    /** Returns the results of a {@code run}, each of which must have done so many writes. */
    JsonNode resultsOf(long writes) throws IOException {
      JsonNode results = json().required("results");
      for (JsonNode result : results) {
        long done = result.required("hostWrites").asLong();
        Comparison.check(done == writes, "womsim did " + done + " of " + writes + " writes");
      }
      return results;
    }
  }

  private final List<String> command;
  private final Path out;
  private final Path err;
  private final long started;
  private final Process process;

  Child(Path folder, List<String> command) throws IOException {
    this.command = command;
    out = Files.createTempFile(folder, "out", null);
    err = Files.createTempFile(folder, "err", null);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    started = System.nanoTime();
    process = builder.start();
    process.getOutputStream().close();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Waits for the end, which must be a good one. */
  Ended await() throws IOException {
    int status = process.onExit().join().exitValue();
    double seconds = (System.nanoTime() - started) / 1e9;
    Ended ended = new Ended(seconds, Files.readString(out), Files.readString(err));
    Comparison.check(
        status == 0, String.join(" ", command) + " ended with " + status + ": " + ended.err());
    Comparison.check(
        !ended.err().contains("womsim: building"), "the sources changed during the benchmark");
    return ended;
  }

  /** Sends SIGTERM, and waits. */
  Ended stop() throws IOException {
    process.destroy();
    return await();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
