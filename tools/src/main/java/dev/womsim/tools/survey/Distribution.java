package dev.womsim.tools.survey;

import com.carrotsearch.hppc.LongLongHashMap;
import com.carrotsearch.hppc.cursors.LongLongCursor;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.TreeMap;

/** How many blocks or cells have each wear. It is never empty. */
public record Distribution(NavigableMap<Long, Long> counts) {
  public long min() {
    return counts.firstKey();
  }

  public long max() {
    return counts.lastKey();
  }

  public long total() {
    return within(min(), max() + 1);
  }

  /** Counts those with a wear from {@code from} on, and below {@code to}. */
  public long within(long from, long to) {
    return counts.subMap(from, to).values().stream().mapToLong(count -> count).sum();
  }

  static final class Builder {
    private final LongLongHashMap counts = new LongLongHashMap();

    void add(long[] wears) {
      for (long wear : wears) {
        counts.addTo(wear, 1);
      }
    }

    Distribution build() {
      NavigableMap<Long, Long> sorted = new TreeMap<>();
      for (LongLongCursor count : counts) {
        sorted.put(count.key, count.value);
      }
      return new Distribution(Collections.unmodifiableNavigableMap(sorted));
    }
  }
}
