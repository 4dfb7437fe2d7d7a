package dev.womsim.device.ftl.collect;

/**
 * The policy that picks which full block to collect. None looks at all blocks to do so. Packed
 * slots are counted by their weight.
 */
public interface Collector {
  /** Makes a full block a candidate. */
  void add(int block, int validSlots);

  /** Tells that a candidate has lost or gained a valid slot. */
  void update(int block, int validSlots);

  void remove(int block);

  /** Picks one of the candidates, of which there are some. */
  int victim();
}
