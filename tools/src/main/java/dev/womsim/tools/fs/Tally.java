package dev.womsim.tools.fs;

import java.util.List;

/** How much a command has copied or deleted. */
public record Tally(long files, long folders, long bytes) {
  public static Tally of(List<Entry> entries) {
    long folders = entries.stream().filter(Entry::isFolder).count();
    return new Tally(
        entries.size() - folders, folders, entries.stream().mapToLong(Entry::size).sum());
  }
}
