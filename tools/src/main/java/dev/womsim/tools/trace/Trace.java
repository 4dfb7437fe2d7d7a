package dev.womsim.tools.trace;

import dev.womsim.tools.text.Lines;
import dev.womsim.tools.trace.binary.BinaryFormat;
import dev.womsim.tools.trace.format.Formats;
import dev.womsim.tools.trace.format.RowFormat;
import dev.womsim.tools.trace.input.CpuFiles;
import dev.womsim.tools.trace.input.Input;
import dev.womsim.tools.trace.request.Actions;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Reading;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.TraceReader;
import dev.womsim.tools.trace.table.TableFormat;
import dev.womsim.tools.trace.text.Detection;
import dev.womsim.tools.trace.text.TextTraceReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/** A trace, which can be read any number of times. Its contents tell its format. */
public final class Trace implements Closeable {
  /** The names of all formats. */
  public static final List<String> FORMATS =
      Stream.of(
              Formats.all().stream().map(RowFormat::name),
              Stream.of(TableFormat.NAME),
              BinaryFormat.ALL.stream().map(BinaryFormat::name))
          .flatMap(names -> names)
          .toList();

  /** Files that users may mistake for a trace, by their first bytes in hexadecimal. */
  private static final Map<String, String> LOOKALIKES =
      Map.of(
          "504b0304.*", "it is a zip archive or a workbook; unpack it, or save it as CSV",
          ".{514}7573746172", "it is a tar archive within another; unpack the outer one",
          "574f4d53494d470a.*", "it is an image; see 'womsim image --help'",
          "17084474726163696e67.*",
              "it is trace-cmd's own file; give what 'trace-cmd report' prints",
          "50455246494c4532.*", "it is perf's own file; give what 'perf script' prints",
          "53514c69746520666f.*", "it is a SQLite database; give its log, whose name ends in -wal");

  private final Input input;
  private volatile Origin origin;

  /** Takes a file or a pipe, or {@code -} for standard input. */
  public Trace(Path file, Reading reading) {
    if (reading.format().isPresent() && !FORMATS.contains(reading.format().get())) {
      throw new IllegalArgumentException(
          "unknown format '"
              + reading.format().get()
              + "': use one of "
              + String.join(", ", FORMATS));
    }
    this.origin = new Origin(file, reading);
    this.input =
        new Input(
            origin, start -> BinaryFormat.of(start).filter(BinaryFormat::hasContents).isPresent());
  }

  public Path file() {
    return origin.file();
  }

  public Reading reading() {
    return origin.reading();
  }

  /** Returns a file, and all others that may be read with it. */
  public static List<Path> filesOf(Path file) {
    return Stream.concat(Stream.of(file), CpuFiles.beside(file).stream()).toList();
  }

  /** Tells whether a regular file begins as a trace does, in any format and compression. */
  public static boolean isTrace(Path file) throws IOException {
    Trace trace = new Trace(file, Reading.USUAL);
    try (InputStream in = trace.input.open()) {
      byte[] start = Input.peek(in);
      return BinaryFormat.of(start).isPresent()
          || Detection.findsRequests(trace.origin, new Lines(file, in, start));
    } catch (IllegalArgumentException noText) {
      return false;
    }
  }

  /** Refuses a file that no longer has the bytes that were read from it. */
  public void requireUnchanged() throws IOException {
    input.requireUnchanged();
  }

  /** Begins a pass, which is refused where it finds other bytes than an earlier one. */
  public TraceReader open() throws IOException {
    TraceReader reader = begin();
    if (reader.actions().isEmpty() || !origin.lacksAction()) {
      return reader;
    }
    try (reader) {
      Request request = new Request();
      while (reader.next(request)) {
        // Only the tally is wanted.
      }
      origin = new Origin(file(), reading(), reader.actions().map(Actions::best));
    }
    return begin();
  }

  /** Deletes the copy of a pipe. */
  @Override
  public void close() throws IOException {
    input.close();
  }

  /** Sets what hears of the bytes that are read from its files, before any are unpacked. */
  void onBytesRead(LongConsumer listener) {
    input.onBytesRead(listener);
  }

  /** Returns those about its packing, once it has been opened. */
  List<String> warnings() {
    return input.warnings();
  }

  IllegalArgumentException refusal(String causeAndRemedy) {
    return origin.refusal(causeAndRemedy);
  }

  private TraceReader begin() throws IOException {
    InputStream in = input.open();
    try {
      TraceReader reader = readerOf(in, Input.peek(in));
      if (!reading().format().orElse(reader.format()).equals(reader.format())) {
        reader.close();
        throw refusal("its format is " + reader.format() + "; leave out `format`");
      }
      if (reading().action().isPresent() && reader.actions().isEmpty()) {
        throw refusal("the " + reader.format() + " format has no actions; leave out `action`");
      }
      return reader;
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
    Optional<BinaryFormat> binary = BinaryFormat.of(start);
    if (binary.isPresent()) {
      origin.requireNoTextOptions(binary.get().name());
      return binary.get().opener().open(origin, in, input);
    }
    String named = reading().format().orElse("");
    if (BinaryFormat.ALL.stream().anyMatch(format -> format.name().equals(named))) {
      throw refusal("it does not begin as a " + named + " file does; leave out `format`");
    }
    return new TextTraceReader(origin, new Lines(file(), in, start));
  }
}
