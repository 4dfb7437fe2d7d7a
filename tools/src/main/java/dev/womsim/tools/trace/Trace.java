package dev.womsim.tools.trace;

import dev.womsim.tools.text.Lines;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.OptionalInt;

/**
 * A trace file, which can be read any number of times. Its contents tell its format.
 *
 * @param unit bytes in a unit of address and size, for the format that does not show it
 */
public record Trace(Path file, OptionalInt unit) {
  private static final int BUFFER_SIZE = 1 << 16;

  /** Files that users may mistake for a trace, by their first bytes in hexadecimal. */
  private static final Map<String, String> LOOKALIKES =
      Map.of(
          "1f8b", "it is compressed with gzip; decompress it first",
          "28b52ffd", "it is compressed with zstd; decompress it first",
          "fd377a585a", "it is compressed with xz; decompress it first",
          "425a68", "it is compressed with bzip2; decompress it first",
          "504b0304", "it is a zip archive or a workbook; unpack it, or save it as CSV",
          "53514c69746520666f", "it is a SQLite database; give its log, whose name ends in -wal");

  /** Begins a pass. */
  public TraceReader open() throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw refusal("it is not a regular file, and a trace is read more than once; give a file");
    }
    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(16);
    }
    String hex = HexFormat.of().formatHex(start);
    LOOKALIKES.forEach(
        (magic, cause) -> {
          if (hex.startsWith(magic)) {
            throw refusal(cause);
          }
        });
    InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER_SIZE);
    try {
      return SqliteLogReader.hasMagic(start)
          ? new SqliteLogReader(this, in)
          : new TextTraceReader(this, new Lines(file, in, start));
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  IllegalArgumentException refusal(String causeAndRemedy) {
    return new IllegalArgumentException(file + ": " + causeAndRemedy);
  }

  /** Refuses a unit for a format that has its own, so that the option is never silently lost. */
  void requireNoUnit(String format) {
    if (unit.isPresent()) {
      throw refusal("the " + format + " format has its own units; leave out --unit");
    }
  }
}
