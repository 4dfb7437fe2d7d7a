package dev.womsim.fs;

import java.util.List;
import java.util.stream.IntStream;

/** Neighbouring logical pages of the drive. */
record Run(int first, int count) {
  int end() {
    return first + count;
  }

  static List<Integer> pagesOf(List<Run> runs) {
    return runs.stream().flatMap(run -> IntStream.range(run.first, run.end()).boxed()).toList();
  }
}
