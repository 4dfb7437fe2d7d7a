package dev.womsim.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.Font;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Files and programs from outside the project. A test that needs a missing one is skipped. */
public final class Outside {
  public static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

  private Outside() {}

  /** What a finished process or command left. */
  public record Ended(int status, String out, String err) {}

  public static Path shared(String name) {
    Path file = PROJECT.resolveSibling("shared").resolve(name);
    assumeTrue(Files.exists(file), "needs ../shared/" + name);
    return file;
  }

  public static String program(String name) {
    Optional<Path> found =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH") + File.pathSeparator + "/usr/sbin")
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), "needs " + name);
    return found.orElseThrow().toString();
  }

  public static void fonts() {
    boolean found;
    try {
      found = new Font(Font.SANS_SERIF, Font.PLAIN, 12).canDisplay('a');
    } catch (RuntimeException | LinkageError | InternalError e) {
      found = false;
    }
    assumeTrue(found, "needs a font");
  }

  public static Ended run(Path scratch, Object... command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(scratch, "out", "");
    Path err = Files.createTempFile(scratch, "err", "");
    Process process =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the process ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Ended(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  /** Has SQLite itself write a log of 200 transfers between 2,000 accounts. */
  public static Path sqliteLog(Path folder) throws IOException, InterruptedException {
    return sqliteLog(folder, 2000, 200);
  }

  public static Path sqliteLog(Path folder, int accounts, int transfers)
      throws IOException, InterruptedException {
    Path log = folder.resolve("bank.db-wal");
    Ended ended =
        run(folder, program("python3"), shared("tools/make-sqlite-log"), log, accounts, transfers);
    assertThat(ended.status()).as(ended.err()).isZero();
    return log;
  }
}
