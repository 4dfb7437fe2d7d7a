package dev.womsim.tools.cli.console;

import dev.womsim.tools.file.NamelessFile;
import dev.womsim.tools.file.WholeFile;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Files of raw bytes that a command reads or writes, where {@code -} is a standard stream. */
public final class Binary {
  public static final Path STANDARD = Path.of("-");

  private Binary() {}

  /** Returns the bytes of an input, or one more than the limit if it is longer. */
  public static byte[] readUpTo(int limit, Path input) throws IOException {
    try (InputStream in = open(input)) {
      return in.readNBytes(limit + 1);
    }
  }

  /** Tells whether an input can be read only once, and has no size. */
  public static boolean isStream(Path input) {
    return input.equals(STANDARD) || !Files.isRegularFile(input);
  }

  /** Opens an input as a file whose size is known. A stream is copied, to one byte past a limit. */
  public static FileChannel openAsFile(Path input, long limit) throws IOException {
    if (!isStream(input)) {
      return FileChannel.open(input);
    }
    try (InputStream in = open(input)) {
      return NamelessFile.copyOf(in, limit + 1);
    }
  }

  /** Writes an output. A file of that name stays as it is until the new one is whole. */
  public static <T> T write(Path output, WholeFile.Writing<T> writing) throws IOException {
    // Not System.out, which would swallow a closed pipe and let a long dump run on.
    return output.equals(STANDARD)
        ? WholeFile.stream(new FileOutputStream(FileDescriptor.out), "to standard output", writing)
        : WholeFile.write(output, writing);
  }

  private static InputStream open(Path input) throws IOException {
    if (input.equals(STANDARD)) {
      return System.in;
    }
    if (Files.isDirectory(input)) {
      throw new IllegalArgumentException(input + " is a folder: name a file");
    }
    return Files.newInputStream(input);
  }
}
