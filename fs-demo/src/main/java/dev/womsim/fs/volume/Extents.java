package dev.womsim.fs.volume;

import dev.womsim.fs.log.Run;
import dev.womsim.fs.log.Superblock;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Which page of the drive holds each page of a file. Runs that can be one always are. */
final class Extents {
  /** Stands for a page that was never written. It is the superblock's, and so no file's. */
  static final int HOLE = Superblock.PAGE;

  /** By the index in the file of their first page. */
  private final NavigableMap<Integer, Run> runs = new TreeMap<>();

  int count() {
    return runs.size();
  }

  int pageAt(int index) {
    Map.Entry<Integer, Run> entry = runs.floorEntry(index);
    return entry == null || index - entry.getKey() >= entry.getValue().count()
        ? HOLE
        : entry.getValue().first() + index - entry.getKey();
  }

  /** Returns which of the file's pages a page of the drive is, if any. */
  OptionalInt indexOf(int page) {
    return runs.entrySet().stream()
        .filter(run -> page >= run.getValue().first() && page < run.getValue().end())
        .mapToInt(run -> run.getKey() + page - run.getValue().first())
        .findAny();
  }

  /** Returns the runs from the last one on that begins at an index or before it. */
  SortedMap<Integer, Run> from(int index) {
    return index == 0
        ? runs
        : runs.tailMap(Objects.requireNonNullElse(runs.floorKey(index), index));
  }

  void put(int index, Run run, Consumer<Run> displaced) {
    cut(index, index + run.count(), displaced);
    runs.put(index, run);
    joinAt(index + run.count());
    joinAt(index);
  }

  /** Makes a hole from one index up to, but not including, another. */
  void cut(int from, int to, Consumer<Run> displaced) {
    if (runs.isEmpty() || (from == 0 && to >= end())) {
      runs.values().forEach(displaced);
      runs.clear();
      return;
    }
    splitAt(from);
    splitAt(to);
    SortedMap<Integer, Run> within = runs.subMap(from, to);
    within.values().forEach(displaced);
    within.clear();
  }

  private int end() {
    Map.Entry<Integer, Run> last = runs.lastEntry();
    return last.getKey() + last.getValue().count();
  }

  private void splitAt(int index) {
    Map.Entry<Integer, Run> before = runs.lowerEntry(index);
    if (before != null && index - before.getKey() < before.getValue().count()) {
      Run run = before.getValue();
      int kept = index - before.getKey();
      runs.put(before.getKey(), new Run(run.first(), kept));
      runs.put(index, new Run(run.first() + kept, run.count() - kept));
    }
  }

  private void joinAt(int index) {
    Map.Entry<Integer, Run> before = runs.lowerEntry(index);
    Run after = runs.get(index);
    if (before != null && after != null) {
      Run run = before.getValue();
      if (before.getKey() + run.count() == index && run.end() == after.first()) {
        runs.remove(index);
        runs.put(before.getKey(), new Run(run.first(), run.count() + after.count()));
      }
    }
  }
}
