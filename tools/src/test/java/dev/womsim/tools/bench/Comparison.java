package dev.womsim.tools.bench;

import java.io.IOException;
import java.util.List;

/** Some rows of the table, which are measured together. */
interface Comparison {
  List<Row> measure(Lab lab) throws IOException;

  /** Fails the comparison, so that a broken run cannot pass for a fast one. */
  static void check(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }

  /** The machine lacks something that a comparison needs. */
  final class Skipped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Skipped(String reason) {
      super(reason);
    }
  }
}
