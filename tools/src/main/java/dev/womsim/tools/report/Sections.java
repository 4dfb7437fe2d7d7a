package dev.womsim.tools.report;

import dev.womsim.tools.page.Page;
import java.nio.file.Path;
import java.util.Objects;

/** Pieces that several pages have. */
public final class Sections {
  private Sections() {}

  public static void addWarnings(Page page, Report report) {
    if (!report.warnings().isEmpty()) {
      page.heading("Warnings").list(report.warnings());
    }
  }

  /** Returns what a title calls a file. */
  public static String nameOf(Path file) {
    return file.toString().equals("-")
        ? "a trace from standard input"
        : Objects.requireNonNullElse(file.getFileName(), file).toString();
  }
}
