package dev.womsim.device.ftl.map;

import dev.womsim.device.nand.Geometry;
import java.util.Arrays;

/** A set of blocks that knows the one of lowest rank, and of those the first: a binary heap. */
public final class RankedBlocks {
  private static final int ABSENT = -1;

  /** Each member is a rank times the most blocks, plus a block. */
  private final long[] heap;

  private final int[] places;
  private int size;

  public RankedBlocks(int blocks) {
    heap = new long[blocks];
    places = new int[blocks];
    Arrays.fill(places, ABSENT);
  }

  public int size() {
    return size;
  }

  public boolean has(int block) {
    return places[block] != ABSENT;
  }

  /** Returns the first block, of which there must be one. */
  public int first() {
    return blockOf(heap[0]);
  }

  public long firstRank() {
    return Math.floorDiv(heap[0], Geometry.MAX_BLOCKS);
  }

  /** Adds a block, or gives it another rank. */
  public void put(int block, long rank) {
    settle(rank * Geometry.MAX_BLOCKS + block, places[block] == ABSENT ? size++ : places[block]);
  }

  public void remove(int block) {
    int place = places[block];
    if (place != ABSENT) {
      places[block] = ABSENT;
      if (place < --size) {
        settle(heap[size], place);
      }
    }
  }

  /** Puts a member into a hole, which first moves up or down to where the member belongs. */
  private void settle(long member, int from) {
    int hole = from;
    for (; hole > 0 && heap[(hole - 1) / 2] > member; hole = (hole - 1) / 2) {
      set(hole, heap[(hole - 1) / 2]);
    }
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      child += child + 1 < size && heap[child + 1] < heap[child] ? 1 : 0;
      if (heap[child] > member) {
        break;
      }
      set(hole, heap[child]);
      hole = child;
    }
    set(hole, member);
  }

  private void set(int place, long member) {
    heap[place] = member;
    places[blockOf(member)] = place;
  }

  private static int blockOf(long member) {
    return (int) member & (Geometry.MAX_BLOCKS - 1);
  }
}
