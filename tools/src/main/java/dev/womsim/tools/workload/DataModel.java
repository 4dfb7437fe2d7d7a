package dev.womsim.tools.workload;

import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The bytes of writes that come without any. A model is immutable. */
public interface DataModel {
  /** The unit in which a host writes. */
  int SECTOR = 512;

  /** What comes before the path in the name of a file's model. */
  String FILE = "file:";

  /**
   * Gives about {@code to - from} bytes of a page new values. They lie in the sectors that the
   * range touches; a range of whole sectors is drawn afresh.
   */
  void redraw(byte[] page, int from, int to, SplittableRandom random);

  /** Refuses a model whose file has changed since it was opened. */
  default void requireUnchanged() throws IOException {}

  /** The catalog of data models. */
  static DataModel named(String name, int pageSize) throws IOException {
    NamedValue setting = new NamedValue("`data`", name);
    return switch (setting.form()) {
      case "random" -> RandomBytes::fill;
      case "zeros" -> (page, from, to, random) -> Arrays.fill(page, from, to, (byte) 0);
      case "ratio:" -> RatioData.calibrated(setting, pageSize);
      case FILE -> FileData.of(setting);
      default -> throw setting.refusal("use random, zeros, ratio:R or file:PATH");
    };
  }
}
