package dev.womsim.tools.flashlog;

import dev.womsim.tools.text.Lines;
import dev.womsim.tools.trace.input.Input;
import dev.womsim.tools.trace.request.BadRow;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Reading;
import dev.womsim.tools.trace.row.Row;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A log of reads, programs and erases, which can be read any number of times. Its contents tell its
 * format.
 *
 * <p>It may be compressed, in a tar file, or standard input. A line has up to 65,536 characters,
 * and a log may touch up to 10^10 pages.
 */
public final class FlashLog {
  private static final List<Supplier<LogFormat>> FORMATS = List.of(LittlefsLog::new, CsvLog::new);

  /** Firmware may print so many lines before its first operation. */
  private static final int MOST_BEFORE = 10_000;

  private final Origin origin;
  private final Input input;
  private final Supplier<LogFormat> format;

  /** Takes a file or a pipe, or {@code -} for standard input. */
  public FlashLog(Path file) throws IOException {
    this.origin = new Origin(file, Reading.USUAL);
    this.input = new Input(origin, start -> false);
    this.format = detect();
  }

  /** Hands on each operation, and returns the format with what it has learnt. */
  LogFormat read(Consumer<Operation> action) throws IOException {
    LogFormat pass = format.get();
    try (Lines lines = open()) {
      for (Row row = new Row(); lines.next(row); ) {
        Operation operation;
        try {
          operation = pass.take(row, lines.number());
        } catch (BadRow e) {
          throw lines.refusal(e.getMessage() + "; mend or remove the line");
        }
        if (operation != null) {
          action.accept(operation);
        }
      }
    }
    Optional.ofNullable(pass.finish()).ifPresent(action);
    return pass;
  }

  List<String> warnings() {
    return input.warnings();
  }

  String placeOf(Operation operation) {
    return origin.file() + ", line " + operation.line();
  }

  Path file() {
    return origin.file();
  }

  private Supplier<LogFormat> detect() throws IOException {
    List<LogFormat> formats = FORMATS.stream().map(Supplier::get).toList();
    try (Lines lines = open()) {
      for (Row row = new Row(); lines.number() < MOST_BEFORE && lines.next(row); ) {
        for (int i = 0; i < formats.size(); i++) {
          if (!row.isBlankOrComment() && formats.get(i).marks(row)) {
            return FORMATS.get(i);
          }
        }
      }
    }
    throw origin.refusal(
        "it is no log of flash operations; give littlefs's trace output, or rows of "
            + CsvLog.COLUMNS);
  }

  private Lines open() throws IOException {
    InputStream in = input.open();
    try {
      return new Lines(origin.file(), in, Input.peek(in));
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }
}
