package dev.womsim.device.image.age;

import dev.womsim.device.nand.Profile;

/**
 * Draws the bits of a programmed page that read wrong. Nothing of them is stored.
 *
 * <p>Each page has, in each cycle, a seeded sequence of bits with rising thresholds. Those below
 * the present rate are <em>stuck</em>: they read as a value of their own, which is wrong half the
 * time. So errors only grow, do not depend on the data, and take time in proportion to their
 * number.
 *
 * <p>They are the same on the heap and in an image. A page that has had no program has none. A
 * program may ask for a cell as it reads, even if it is stored otherwise.
 */
public final class RawErrors {
  private static final long GOLDEN = 0x9E37_79B9_7F4A_7C15L;

  /**
   * The thresholds that a page has for each of its bits, at most. Then one in a thousand is not
   * stuck.
   */
  private static final double MOST_DRAWS = 7;

  private final StoredAge age;
  private final long seed;
  private final int pagesPerBlock;
  private final int bits;

  public RawErrors(StoredAge age, Profile profile) {
    this.age = age;
    this.seed = mix(profile.faults().seed() + GOLDEN);
    this.pagesPerBlock = profile.geometry().pagesPerBlock();
    this.bits = profile.geometry().rawPageSize() * Byte.SIZE;
  }

  /** Counts a read, which disturbs the block. */
  public void noteRead(int block, int page) {
    if (age.table().isProgrammed(block, page)) {
      age.countRead(block);
    }
  }

  /**
   * Turns stored cells, in the papers' polarity, into what a read finds. Those of a tail follow the
   * others in the page.
   */
  public void apply(
      int block,
      int page,
      int column,
      byte[] cells,
      int offset,
      int length,
      byte[] tail,
      int tailLength) {
    if (!age.table().isProgrammed(block, page)) {
      return;
    }
    long place = mix(mix(seed + (long) block * pagesPerBlock + page) + age.table().erasesOf(block));
    double end = thresholdOf(age.mostRateIn(block, page));
    boolean byContent = age.goesByContent();
    double threshold = 0;
    for (long state = place; ; ) {
      state += GOLDEN;
      threshold -= StrictMath.log(((mix(state) >>> 11) + 1) * 0x1p-53);
      if (threshold >= end) {
        return;
      }
      int bit = (int) Math.multiplyHigh(mix(~state) >>> 1, 2L * bits);
      int at = bit / Byte.SIZE - column;
      if (at >= 0
          && at < length + tailLength
          && !(byContent && threshold >= thresholdOf(age.rateOf(block, page, bit)))) {
        stick(
            at < length ? cells : tail,
            at < length ? offset + at : at - length,
            bit % Byte.SIZE,
            mix(place + bit) < 0);
      }
    }
  }

  /** A bit may be drawn twice, so there are more thresholds than stuck bits. */
  private double thresholdOf(double rate) {
    return bits * Math.min(MOST_DRAWS, -StrictMath.log1p(-2 * rate));
  }

  private static void stick(byte[] cells, int at, int place, boolean programmed) {
    cells[at] = (byte) (programmed ? cells[at] | 1 << place : cells[at] & ~(1 << place));
  }

  /** The finaliser of SplitMix64. */
  private static long mix(long value) {
    long mixed = (value ^ value >>> 30) * 0xBF58_476D_1CE4_E5B9L;
    mixed = (mixed ^ mixed >>> 27) * 0x94D0_49BB_1331_11EBL;
    return mixed ^ mixed >>> 31;
  }
}
