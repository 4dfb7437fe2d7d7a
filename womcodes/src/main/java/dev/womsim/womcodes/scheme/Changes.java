package dev.womsim.womcodes.scheme;

import dev.womsim.device.ftl.DamagedSlotException;
import java.util.Arrays;

/**
 * The change from one page to another, as runs: bytes to skip, bytes to XOR, and those bytes.
 * Counts are in groups of 7 bits, lowest first, with the top bit set on all but the last. One
 * thread uses an instance.
 */
final class Changes {
  /** So many equal bytes cost no more within a run than a new run's counts would. */
  private static final int MOST_BRIDGED = 2;

  private static final int MORE = 0x80;
  private static final int GROUP_BITS = 7;
  private static final int MOST_GROUPS = 3;

  private byte[] runs = {};
  private int at;

  /** Returns the room that the runs of a page can take. */
  static int mostBytes(int pageSize) {
    return pageSize + pageSize / Long.SIZE + 4 * MOST_GROUPS;
  }

  /** Writes the runs from an offset on, and returns where they end. */
  int between(byte[] before, byte[] after, byte[] into, int offset) {
    runs = into;
    at = offset;
    int size = before.length;
    for (int done = 0, skip;
        (skip = Arrays.mismatch(before, done, size, after, done, size)) >= 0; ) {
      int start = done + skip;
      done = start + 1;
      for (int next = done; next < size && next <= done + MOST_BRIDGED; next++) {
        done = before[next] == after[next] ? done : next + 1;
      }
      put(skip);
      put(done - start);
      for (int i = start; i < done; i++) {
        into[at++] = (byte) (before[i] ^ after[i]);
      }
    }
    return at;
  }

  void apply(byte[] changes, int from, int end, byte[] page) {
    runs = changes;
    at = from;
    for (int done = 0; at < end; ) {
      done += get(end);
      int length = get(end);
      if (length > Math.min(page.length - done, end - at)) {
        throw new DamagedSlotException("a change reaches past its page");
      }
      for (int stop = done + length; done < stop; done++) {
        page[done] ^= runs[at++];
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
