package dev.womsim.tools.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What an experiment measured. It holds no chip, thread or open file. */
public interface Results {
  /** Returns a result for each scheme and each control that ran, in the order of the report. */
  List<SchemeResult> schemes();

  /**
   * Returns the result of a scheme.
   *
   * @throws IllegalArgumentException if none of that name ran
   */
  SchemeResult scheme(String name);

  /** Returns false if the run was in counts mode. */
  boolean hasCells();

  /** Returns a sentence that holds the best WOM code against the best scheme with none. */
  String verdict();

  /** Returns the reasons not to take the figures at face value. Read them before you publish. */
  List<String> warnings();

  /** Returns what the figures take for granted about the chip and the data. */
  List<String> assumptions();

  /** Returns the report that {@code womsim run} prints. */
  String text();

  /**
   * Writes the JSON of {@code womsim run}. Like the other writers, it replaces a file whole or not
   * at all.
   *
   * @throws IllegalArgumentException if the file is an input of the experiment, or an image
   */
  void writeJson(Path file) throws IOException;

  /** Writes a row for each scheme. */
  void writeCsv(Path file) throws IOException;

  /**
   * Writes one page with figures, which needs no network.
   *
   * @throws IllegalArgumentException also if this Java has no font to draw with
   */
  void writeHtml(Path file) throws IOException;
}
