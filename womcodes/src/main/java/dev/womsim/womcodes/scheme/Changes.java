package dev.womsim.womcodes.scheme;

import dev.womsim.device.ftl.DamagedSlotException;
import java.util.Arrays;

/**
 * The change from one page to another, as runs: bytes to skip, bytes to XOR, and those bytes.
 * Counts are in groups of 7 bits, lowest first, with the top bit set on all but the last.
 */
final class Changes {
  /** So many equal bytes cost no more within a run than a new run's counts would. */
  private static final int MOST_BRIDGED = 2;

  private static final int MORE = 0x80;
  private static final int GROUP_BITS = 7;
  private static final int MOST_GROUPS = 3;

  private final byte[] runs;
  private int at;

  /** Works in an array, from a position on. */
  private Changes(byte[] runs, int at) {
    this.runs = runs;
    this.at = at;
  }

  /** Returns the room that the runs of a page can take. */
  static int mostBytes(int pageSize) {
    return pageSize + pageSize / Long.SIZE + 4 * MOST_GROUPS;
  }

  /** Writes the runs from an offset on, and returns where they end. */
  static int between(byte[] before, byte[] after, byte[] into, int offset) {
    Changes changes = new Changes(into, offset);
    int size = before.length;
    for (int done = 0, skip;
        (skip = Arrays.mismatch(before, done, size, after, done, size)) >= 0; ) {
      int start = done + skip;
      done = start + 1;
      for (int next = done; next < size && next <= done + MOST_BRIDGED; next++) {
        done = before[next] == after[next] ? done : next + 1;
      }
      changes.put(skip);
      changes.put(done - start);
      for (int i = start; i < done; i++) {
        into[changes.at++] = (byte) (before[i] ^ after[i]);
      }
    }
    return changes.at;
  }

  static void apply(byte[] runs, int from, int end, byte[] page) {
    Changes changes = new Changes(runs, from);
    for (int done = 0; changes.at < end; ) {
      done += changes.get(end);
      int length = changes.get(end);
      if (length > Math.min(page.length - done, end - changes.at)) {
        throw new DamagedSlotException("a change reaches past its page");
      }
      for (int stop = done + length; done < stop; done++) {
        page[done] ^= runs[changes.at++];
      }
    }
  }

  private void put(int count) {
    int left = count;
    for (; left >= MORE; left >>= GROUP_BITS) {
      runs[at++] = (byte) (left | MORE);
    }
    runs[at++] = (byte) left;
  }

  private int get(int end) {
    int count = 0;
    for (int group = 0; group < MOST_GROUPS && at < end; group++) {
      int next = runs[at++];
      count |= (next & (MORE - 1)) << (GROUP_BITS * group);
      if ((next & MORE) == 0) {
        return count;
      }
    }
    throw new DamagedSlotException("a change is cut short");
  }
}
