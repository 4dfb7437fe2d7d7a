package dev.womsim.tools.trace;

import dev.womsim.tools.text.Lines;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A trace, which can be read any number of times. Its contents tell its format. */
public final class Trace {
  /** The names of all formats. */
  public static final List<String> FORMATS =
      Stream.concat(
              Formats.all().stream().map(RowFormat::name),
              Stream.of(SqliteLogReader.NAME, Recording.NAME))
          .toList();

  private static final int BUFFER_SIZE = 1 << 16;

  /** Enough to reach the mark of a tar archive. */
  private static final int START_BYTES = 262;

  private static final String BLKTRACE = "(07746165|65617407).*";

  /** Files that users may mistake for a trace, by their first bytes in hexadecimal. */
  private static final Map<String, String> LOOKALIKES =
      Map.of(
          "504b0304.*",
          "it is a zip archive or a workbook; unpack it, or save it as CSV",
          ".{514}7573746172",
          "it is a tar archive; unpack it, or pipe one file from it with tar -xO",
          "574f4d53494d470a.*",
          "it is an image; see 'womsim image --help'",
          BLKTRACE,
          "it is blktrace's own output; run blkparse on it first",
          "53514c69746520666f.*",
          "it is a SQLite database; give its log, whose name ends in -wal");

  private final Path file;
  private final Reading reading;
  private final Source source;

  /** Takes a file or a pipe, or {@code -} for standard input. */
  public Trace(Path file, Reading reading) {
    this.file = file;
    this.reading = reading;
    this.source = new Source(file);
  }

  public Path file() {
    return file;
  }

  public Reading reading() {
    return reading;
  }

  /** Tells whether a regular file begins as a trace does, in any format and compression. */
  public static boolean isTrace(Path file) throws IOException {
    Trace trace = new Trace(file, Reading.USUAL);
    try (InputStream in = trace.plainBytes()) {
      byte[] start = peek(in);
      return SqliteLogReader.hasMagic(start)
          || Recording.hasMagic(start)
          || HexFormat.of().formatHex(start).matches(BLKTRACE)
          || Detection.findsRequests(trace, new Lines(file, in, start));
    } catch (IllegalArgumentException noText) {
      return false;
    }
  }

  /** Refuses a file that no longer has the bytes that were read from it. */
  public void requireUnchanged() throws IOException {
    source.requireUnchanged();
  }

  /** Begins a pass, which is refused where it finds other bytes than an earlier one. */
  public TraceReader open() throws IOException {
    InputStream in = plainBytes();
    try {
      TraceReader reader = readerOf(in, peek(in));
      if (!reading.format().orElse(reader.format()).equals(reader.format())) {
        throw refusal("its format is " + reader.format() + "; leave out --format");
      }
      if (reading.action().isPresent() && !reader.format().equals(BlkparseFormat.NAME)) {
        throw refusal("the " + reader.format() + " format has no actions; leave out --action");
      }
      return reader;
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
    if (reading.unit().isPresent()) {
      throw refusal("the " + format + " format has its own units; leave out --unit");
    }
  }

  /** Refuses the options of text formats for one that has a single device and no lines. */
  void requireNoTextOptions(String format) {
    requireNoUnit(format);
    if (!reading.devices().isEmpty()) {
      throw refusal("the " + format + " format has one device; leave out --device");
    }
  }

  private InputStream plainBytes() throws IOException {
    InputStream in = new BufferedInputStream(source.open(), BUFFER_SIZE);
    try {
      Optional<Compression> compression = Compression.of(peek(in));
      return compression.isEmpty()
          ? in
          : new BufferedInputStream(compression.get().decode(in, this), BUFFER_SIZE);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private TraceReader readerOf(InputStream in, byte[] start) throws IOException {
    String hex = HexFormat.of().formatHex(start);
    LOOKALIKES.forEach(
        (pattern, cause) -> {
          if (hex.matches(pattern)) {
            throw refusal(cause);
          }
        });
    if (SqliteLogReader.hasMagic(start)) {
      return new SqliteLogReader(this, in);
    }
    if (Recording.hasMagic(start)) {
      return new RecordingReader(this, in);
    }
    if (reading
        .format()
        .filter(List.of(SqliteLogReader.NAME, Recording.NAME)::contains)
        .isPresent()) {
      throw refusal(
          "it does not begin as a " + reading.format().get() + " file does; leave out --format");
    }
    return new TextTraceReader(this, new Lines(file, in, start));
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(START_BYTES);
    byte[] start = in.readNBytes(START_BYTES);
    in.reset();
    return start;
  }
}
