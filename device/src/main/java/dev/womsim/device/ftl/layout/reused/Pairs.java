package dev.womsim.device.ftl.layout.reused;

/** Makes second writes, each onto two invalid pages of a block. */
interface Pairs {
  /** Reads one of the two pages, and tells whether no second write has touched it. */
  boolean load(int block, int page, boolean isLower);

  /** Tells whether the pages that were loaded take these cells. */
  boolean encode(byte[] cells);

  void program(int slot, byte[] cells, int key, long sequence, int flags);

  /** Programs the mark of a block that starts over. */
  void markPass(int block);
}
