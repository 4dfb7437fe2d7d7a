package dev.womsim.device.ftl.place;

import dev.womsim.device.policy.Placement;

/**
 * SepBIT (FAST 2022), which infers when a page will be overwritten. Its classes 1 to 6 are streams
 * 0 to 5. Time is counted in host writes, and each page costs 8 bytes for that of its last one.
 *
 * <p>Let L be the mean age of the last batch of 16 victims from stream 0. A host write goes to
 * stream 0 if the page's last write is under L writes old, and else to 1. A copy from stream 0 goes
 * to 2. Other copies go to 3, 4 or 5, if the page's last write is under 4L old, under 16L, or
 * older.
 */
final class SepBit implements Placement {
  private static final int SHORT_LIVED = 0;
  private static final int LONG_LIVED = 1;
  private static final int OUTLIVED_SHORT = 2;
  private static final int YOUNG = 3;
  private static final int MIDDLE_AGED = 4;
  private static final int OLD = 5;

  /** The victims of the first stream whose mean age becomes the next threshold. */
  private static final int SAMPLE = 16;

  private long[] writtenAt = {};
  private long now;
  private double threshold = Double.POSITIVE_INFINITY;
  private long sampledAges;
  private int sampled;

  @Override
  public int streams() {
    return OLD + 1;
  }

  @Override
  public void start(int logicalPages) {
    writtenAt = new long[logicalPages];
  }

  @Override
  public int ofWrite(int logicalPage, int from, int hint) {
    double lived = ageOf(logicalPage);
    writtenAt[logicalPage] = now++;
    return from != NONE && lived < threshold ? SHORT_LIVED : LONG_LIVED;
  }

  @Override
  public int ofCopy(int logicalPage, int from) {
    if (from == SHORT_LIVED) {
      return OUTLIVED_SHORT;
    }
    double age = ageOf(logicalPage);
    return age < 4 * threshold ? YOUNG : age < 16 * threshold ? MIDDLE_AGED : OLD;
  }

  @Override
  public void collecting(int stream, long age) {
    if (stream == SHORT_LIVED) {
      sampledAges += age;
      if (++sampled == SAMPLE) {
        threshold = (double) sampledAges / SAMPLE;
        sampledAges = 0;
        sampled = 0;
      }
    }
  }

  private double ageOf(int logicalPage) {
    return (double) (now - writtenAt[logicalPage]);
  }
}
