package dev.womsim.tools.trace;

import com.carrotsearch.hppc.BufferAllocationException;
import com.carrotsearch.hppc.LongLongHashMap;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * The distinct pages that a trace writes. It takes memory for those, not for the requests: a word
 * of bits for each group of 64 neighbouring pages that has any.
 */
public final class Footprint {
  /** Leaves 16 bits for the device, and holds the largest address in the smallest pages. */
  private static final int PAGE_BITS = 47;

  private static final int GROUP_BITS = 6;

  /** In order of device and address. */
  private final long[] groups;

  private final long[] written;

  /** The pages before each group, and last of all their total. */
  private final int[] before;

  private Footprint(long[] groups, long[] written) {
    this.groups = groups;
    this.written = written;
    this.before = new int[groups.length + 1];
    for (int i = 0; i < groups.length; i++) {
      before[i + 1] = before[i] + Long.bitCount(written[i]);
    }
  }

  /** Returns the number of distinct pages. */
  public int pages() {
    return before[groups.length];
  }

  /** Returns a page's rank by device and address, or a negative number if it is not written. */
  public int rank(int device, long page) {
    int place = placeOf(groupOf(device, page));
    return place >= 0 && (written[place] & bitOf(page)) != 0 ? rankAt(place, page) : -1;
  }

  /** Returns how many written pages come before a page, by device and address. */
  public int rankFrom(int device, long page) {
    int place = placeOf(groupOf(device, page));
    return place >= 0 ? rankAt(place, page) : before[-place - 1];
  }

  /**
   * Returns, for each device up to the last one written, one more than its highest written page.
   */
  public long[] extents() {
    long[] extents = new long[groups.length == 0 ? 0 : deviceOf(groups[groups.length - 1]) + 1];
    for (int i = 0; i < groups.length; i++) {
      int device = deviceOf(groups[i]);
      long endOfGroup = (groups[i] - groupOf(device, 0) + 1) << GROUP_BITS;
      extents[device] = endOfGroup - Long.numberOfLeadingZeros(written[i]);
    }
    return extents;
  }

  /** Answers as a binary search does, but needs none as far as the groups have no gap. */
  private int placeOf(long group) {
    long guess = groups.length == 0 ? -1 : group - groups[0];
    return guess >= 0 && guess < groups.length && groups[(int) guess] == group
        ? (int) guess
        : Arrays.binarySearch(groups, group);
  }

  private int rankAt(int place, long page) {
    return before[place] + Long.bitCount(written[place] & (bitOf(page) - 1));
  }

  private static long groupOf(int device, long page) {
    return ((long) device << PAGE_BITS | page) >>> GROUP_BITS;
  }

  private static long bitOf(long page) {
    return 1L << (page & (Long.SIZE - 1));
  }

  private static int deviceOf(long group) {
    return (int) (group >>> (PAGE_BITS - GROUP_BITS));
  }

  static final class Builder {
    static final int MAX_PAGES = 1 << 28;

    private static final int RECENT = 1 << 12;
    private static final int LONG_WRITE_GROUPS = 16;

    private final LongLongHashMap written = new LongLongHashMap();

    /** Copies of some entries, by the low bits of their group: most writes need no hashing. */
    private final long[] recentGroups = new long[RECENT];

    private final long[] recentWritten = new long[RECENT];

    /** The first and last groups of the runs that long writes have filled. No two touch. */
    private final TreeMap<Long, Long> filled = new TreeMap<>();

    private long pages;

    /** Adds the pages from one to another. However many they are, known ones take little time. */
    void add(int device, long first, long last) {
      long firstGroup = groupOf(device, first);
      long lastGroup = groupOf(device, last);
      long fromFirst = -bitOf(first);
      long upToLast = (bitOf(last) << 1) - 1;
      if (firstGroup == lastGroup) {
        addBits(firstGroup, fromFirst & upToLast);
        return;
      }
      addBits(firstGroup, fromFirst);
      addBits(lastGroup, upToLast);
      if (lastGroup - firstGroup > LONG_WRITE_GROUPS) {
        fillRun(firstGroup + 1, lastGroup - 1);
      } else {
        fill(firstGroup + 1, lastGroup - 1);
      }
    }

    boolean isWithinLimit() {
      return pages <= MAX_PAGES;
    }

    Footprint build() {
      long[] groups = written.keys().toArray();
      Arrays.sort(groups);
      return new Footprint(groups, Arrays.stream(groups).map(written::get).toArray());
    }

    /** Fills the gaps between the runs that these groups touch, and makes one run of them all. */
    private void fillRun(long first, long last) {
      Map.Entry<Long, Long> before = filled.floorEntry(first);
      boolean joins = before != null && before.getValue() >= first - 1;
      long start = before != null && joins ? before.getKey() : first;
      long next = first;
      for (Map.Entry<Long, Long> run = filled.ceilingEntry(start);
          run != null && run.getKey() <= last + 1;
          run = filled.ceilingEntry(start)) {
        fill(next, run.getKey() - 1);
        next = Math.max(next, run.getValue() + 1);
        filled.remove(run.getKey());
      }
      fill(next, last);
      filled.put(start, Math.max(last, next - 1));
    }

    private void fill(long first, long last) {
      for (long group = first; group <= last; group++) {
        addBits(group, -1);
      }
    }

    private void addBits(long group, long bits) {
      int recent = (int) group & (RECENT - 1);
      if (recentGroups[recent] != group || (recentWritten[recent] & bits) != bits) {
        recentGroups[recent] = group;
        recentWritten[recent] = mark(group, bits);
      }
    }

    /** Returns the bits of the group. */
    private long mark(long group, long added) {
      long bits = written.get(group);
      if ((bits & added) != added) {
        try {
          written.put(group, bits | added);
        } catch (BufferAllocationException e) {
          throw new OutOfMemoryError("no room for the pages that the trace writes");
        }
        pages += Long.bitCount(added & ~bits);
      }
      return bits | added;
    }
  }
}
