package dev.womsim.tools.trace;

import com.carrotsearch.hppc.BufferAllocationException;
import com.carrotsearch.hppc.LongHashSet;
import java.util.Arrays;

/** The distinct pages that a trace writes. It takes memory for those, not for the requests. */
public final class Footprint {
  /** Leaves 16 bits for the device, and holds the largest address in the smallest pages. */
  private static final int PAGE_BITS = 47;

  private final long[] sorted;

  private Footprint(long[] sorted) {
    this.sorted = sorted;
  }

  /** Returns the number of distinct pages. */
  public int pages() {
    return sorted.length;
  }

  /** Returns a page's rank by device and address, or a negative number if it is not written. */
  public int rank(int device, long page) {
    return Arrays.binarySearch(sorted, key(device, page));
  }

  /** Returns how many written pages come before a page, by device and address. */
  public int rankFrom(int device, long page) {
    int rank = rank(device, page);
    return rank < 0 ? -rank - 1 : rank;
  }

  /**
   * Returns, for each device up to the last one written, one more than its highest written page.
   */
  public long[] extents() {
    long[] extents = new long[sorted.length == 0 ? 0 : deviceOf(sorted[sorted.length - 1]) + 1];
    for (long key : sorted) {
      extents[deviceOf(key)] = key - key(deviceOf(key), 0) + 1;
    }
    return extents;
  }

  private static long key(int device, long page) {
    return (long) device << PAGE_BITS | page;
  }

  private static int deviceOf(long key) {
    return (int) (key >>> PAGE_BITS);
  }

  static final class Builder {
    static final int MAX_PAGES = 1 << 28;

    private final LongHashSet keys = new LongHashSet();

    /** Adds a page, and tells whether the footprint is still within its limit. */
    boolean add(int device, long page) {
      try {
        keys.add(key(device, page));
      } catch (BufferAllocationException e) {
        throw new OutOfMemoryError("no room for the pages that the trace writes");
      }
      return keys.size() <= MAX_PAGES;
    }

    Footprint build() {
      long[] sorted = keys.toArray();
      Arrays.sort(sorted);
      return new Footprint(sorted);
    }
  }
}
