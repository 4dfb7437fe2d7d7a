package dev.womsim.tools.trace;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apache.commons.io.input.TeeInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a trace, any number of times. Standard input and pipes can be read only once, so the
 * first pass copies them to a temporary file as it goes.
 */
final class Source {
  private static final Path STANDARD_INPUT = Path.of("-");

  private final Path file;
  private @Nullable Path copy;

  Source(Path file) {
    this.file = file;
  }

  synchronized InputStream open() throws IOException {
    if (copy != null) {
      return Files.newInputStream(copy);
    }
    boolean standard = file.equals(STANDARD_INPUT);
    if (!standard && Files.isRegularFile(file)) {
      return Files.newInputStream(file);
    }
    if (!standard && Files.isDirectory(file)) {
      throw new IllegalArgumentException(
          file + ": it is a folder, not a regular file; name a trace");
    }
    if (!standard && !Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    // Unlike a channel, this stream does not try to seek in a pipe.
    InputStream once = standard ? System.in : new FileInputStream(file.toFile());
    Path temporary = Files.createTempFile("womsim", ".trace");
    temporary.toFile().deleteOnExit();
    copy = temporary;
    return new TeeInputStream(once, Files.newOutputStream(temporary), true);
  }
}
