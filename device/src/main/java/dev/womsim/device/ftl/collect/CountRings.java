package dev.womsim.device.ftl.collect;

import java.util.stream.IntStream;

/**
 * Blocks in one ring for each count of valid slots, or weight of packed ones, in the order in which
 * they reached it.
 */
final class CountRings {
  static final int NONE = -1;

  private final int blocks;

  /** Links of the rings. Nodes below {@code blocks} are blocks; the others head one ring each. */
  private final int[] next;

  private final int[] previous;

  CountRings(int blocks, int mostCount) {
    this.blocks = blocks;
    this.next = IntStream.rangeClosed(0, blocks + mostCount).toArray();
    this.previous = next.clone();
  }

  void add(int block, int count) {
    int head = blocks + count;
    int last = previous[head];
    next[last] = block;
    previous[block] = last;
    next[block] = head;
    previous[head] = block;
  }

  void remove(int block) {
    next[previous[block]] = next[block];
    previous[next[block]] = previous[block];
  }

  /** Returns the block that has had a count for longest, or {@link #NONE}. */
  int oldest(int count) {
    int first = next[blocks + count];
    return first < blocks ? first : NONE;
  }
}
