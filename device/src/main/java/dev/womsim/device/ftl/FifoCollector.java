package dev.womsim.device.ftl;

import java.util.LinkedHashSet;
import java.util.Set;

/** Picks the block that was filled first, however much of it is valid. */
final class FifoCollector implements Collector {
  private final Set<Integer> inOrder = new LinkedHashSet<>();

  @Override
  public void add(int block, int validSlots) {
    inOrder.add(block);
  }

  @Override
  public void update(int block, int validSlots) {}

  @Override
  public void remove(int block) {
    inOrder.remove(block);
  }

  @Override
  public int victim() {
    return inOrder.iterator().next();
  }
}
