package dev.womsim.device.policy;

/**
 * Picks the <em>victim</em>: the full block whose valid pages move out, so that it can be erased.
 *
 * <p>A block's <em>load</em> is what it would cost to collect: its valid slots, or for packed ones
 * their size in 32nds of a page. One object serves one drive, from one thread at a time, and must
 * not call that drive. If it throws, or picks a block that is no candidate, the drive refuses
 * further writes until it is opened anew, and loses nothing.
 */
public interface Collector {
  /**
   * Comes before all other calls.
   *
   * @param blocks those of the drive, which are numbered from 0
   * @param fullLoad the load of a block that collection would gain nothing from, and the highest
   * @param seed for a collector that draws at random
   */
  void start(int blocks, int fullLoad, long seed);

  /** Makes a full block a candidate. After an opening, the oldest come first. */
  void add(int block, int load);

  /** Tells that a candidate has lost or gained a valid slot. */
  void update(int block, int load);

  /** Tells that a block is no candidate any more, be it the last victim or another. */
  void remove(int block);

  /** Picks one of the candidates, of which there are some. */
  int victim();
}
