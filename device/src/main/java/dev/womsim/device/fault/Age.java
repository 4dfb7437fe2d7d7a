package dev.womsim.device.fault;

/**
 * How far a chip with {@linkplain Ageing errors} has aged. None of this counts as an operation of
 * the chip.
 */
public interface Age {
  /** Returns the days that {@link #add} has added. */
  double days();

  /** Returns the cycles that {@link #add} has added. */
  long cycles();

  /**
   * Makes all that the chip holds now so many days older, and gives each block so many more cycles.
   *
   * @throws IllegalArgumentException if either is below 0, or would come to more than {@link
   *     Ageing#MOST}
   */
  void add(double days, long cycles);

  /**
   * Returns the raw bit error rate of a block: that of its oldest data, where its pages are most
   * worn.
   */
  double errorRate(int block);

  /** Returns the cycles in which programmed bytes were programmed again, summed over all pages. */
  long reprogrammedCycles();

  /**
   * Returns the mean cell wear of each {@linkplain WearOut#STRETCH stretch} along a page, in the
   * erases that random data would take for it. The chip must be counting cell wear.
   */
  double[] wearAlongPage();

  /** Makes reads that do not disturb their blocks, for a check that is to change nothing. */
  void undisturbed(Runnable reads);
}
