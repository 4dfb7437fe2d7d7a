package dev.womsim.device.ftl;

import java.util.stream.IntStream;

/**
 * Picks the block with the fewest valid slots, and among those the one that has had that few for
 * longest. Candidates stand in one ring for each count, so no operation looks at all blocks.
 */
final class GreedyCollector implements Collector {
  private final int blocks;

  /** Links of the rings. Nodes below {@code blocks} are blocks; the others head one ring each. */
  private final int[] next;

  private final int[] previous;

  GreedyCollector(int blocks, int slotsPerBlock) {
    this.blocks = blocks;
    this.next = IntStream.rangeClosed(0, blocks + slotsPerBlock).toArray();
    this.previous = next.clone();
  }

  @Override
  public void add(int block, int validSlots) {
    int head = blocks + validSlots;
    int last = previous[head];
    next[last] = block;
    previous[block] = last;
    next[block] = head;
    previous[head] = block;
  }

  @Override
  public void update(int block, int validSlots) {
    unlink(block);
    add(block, validSlots);
  }

  @Override
  public int takeVictim() {
    int head = blocks;
    while (next[head] == head) {
      head++;
    }
    int victim = next[head];
    unlink(victim);
    return victim;
  }

  private void unlink(int block) {
    next[previous[block]] = next[block];
    previous[next[block]] = previous[block];
  }
}
