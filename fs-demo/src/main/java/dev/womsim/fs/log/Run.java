package dev.womsim.fs.log;

import java.util.List;
import java.util.stream.IntStream;

/** Neighbouring logical pages of the drive. */
public record Run(int first, int count) {
  public int end() {
    return first + count;
  }

  public static List<Integer> pagesOf(List<Run> runs) {
    return runs.stream().flatMap(run -> IntStream.range(run.first, run.end()).boxed()).toList();
  }
}
