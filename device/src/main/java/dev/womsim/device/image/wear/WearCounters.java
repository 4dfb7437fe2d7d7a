package dev.womsim.device.image.wear;

/** Where a chip keeps the bit-sliced counters of its cells. They are used a page at a time. */
public interface WearCounters {
  /** Gets a block ready for an erase, so that nothing can fail halfway. */
  void readyToErase(int block, boolean counting);

  /** Adds a slice of ones and zeros within the change under way, and uses the array up. */
  void add(int block, int page, byte[] carry);

  /** Returns enough binary digits for any counter of a block; 0 if none has been added to. */
  int digits(int block);

  /** Fills slices with a page's counters plus a carry, which it uses up. No counter changes. */
  void load(int block, int page, byte[] carry, byte[][] slices);

  /** Returns the counter at one bit of a page. */
  long at(int block, int page, int bit);

  /**
   * Makes a block's counters zero.
   *
   * @param toBeStarted whether {@link #start} follows for each page
   */
  void clear(int block, boolean toBeStarted);

  /** Sets the counters of a page that was just cleared to a slice of ones and zeros. */
  void start(int block, int page, byte[] slice);
}
