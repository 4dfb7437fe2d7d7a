package dev.womsim.tools.sweep;

import java.util.List;

/**
 * All that a point's result depends on, but for the program itself.
 *
 * @param words the arguments of womsim
 * @param inputs the files that those name
 */
public record Task(List<String> words, List<String> inputs) {
  /** Runs womsim in this process. */
  public interface Runner {
    Ending run(List<String> words);
  }
}
