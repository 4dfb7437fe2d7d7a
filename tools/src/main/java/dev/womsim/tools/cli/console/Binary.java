package dev.womsim.tools.cli.console;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Files of raw bytes that a command reads or writes, where {@code -} is a standard stream. */
public final class Binary {
  public static final Path STANDARD = Path.of("-");

  private static final int BUFFER = 1 << 16;

  public interface Writing<T> {
    T to(OutputStream out) throws IOException;
  }

  public interface Reading<T> {
    T from(Path regularFile) throws IOException;
  }

  private Binary() {}

  /** Returns the bytes of an input, or one more than the limit if it is longer. */
  public static byte[] readUpTo(int limit, Path input) throws IOException {
    try (InputStream in = open(input)) {
      return in.readNBytes(limit + 1);
    }
  }

  /** Gives an input as a file whose size is known. A stream is copied, to one byte past a limit. */
  public static <T> T withFile(Path input, long limit, Reading<T> reading) throws IOException {
    if (!input.equals(STANDARD) && Files.isRegularFile(input)) {
      return reading.from(input);
    }
    Path copy = Files.createTempFile("womsim", ".raw");
    try {
      try (InputStream in = open(input);
          OutputStream out = Files.newOutputStream(copy)) {
        byte[] buffer = new byte[BUFFER];
        long left = limit + 1;
        for (int got; left > 0 && (got = in.read(buffer, 0, (int) Math.min(BUFFER, left))) > 0; ) {
          out.write(buffer, 0, got);
          left -= got;
        }
      }
      return reading.from(copy);
    } finally {
      Files.delete(copy);
    }
  }

  /** Writes an output. A file of that name stays as it is until the new one is whole. */
  public static <T> T write(Path output, Writing<T> writing) throws IOException {
    if (output.equals(STANDARD)) {
      // Not System.out, which would swallow a closed pipe and let a long dump run on.
      return buffered(new FileOutputStream(FileDescriptor.out), output, writing);
    }
    boolean exists = Files.exists(output);
    boolean isSpecial = exists && !Files.isRegularFile(output);
    Path target = exists && !isSpecial ? output.toRealPath() : output;
    Path fresh = isSpecial ? target : target.resolveSibling(".womsim-" + UUID.randomUUID());
    try {
      T result;
      try (OutputStream out = Files.newOutputStream(fresh)) {
        result = buffered(out, output, writing);
      }
      if (!isSpecial) {
        Files.move(fresh, target, StandardCopyOption.ATOMIC_MOVE);
      }
      return result;
    } finally {
      if (!isSpecial) {
        Files.deleteIfExists(fresh);
      }
    }
  }

  private static <T> T buffered(OutputStream out, Path name, Writing<T> writing)
      throws IOException {
    try {
      OutputStream buffered = new BufferedOutputStream(out, BUFFER);
      T result = writing.to(buffered);
      buffered.flush();
      return result;
    } catch (IOException e) {
      String place = name.equals(STANDARD) ? "to standard output" : name.toString();
      throw new IOException("cannot write " + place + " (" + e.getMessage() + ")", e);
    }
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
