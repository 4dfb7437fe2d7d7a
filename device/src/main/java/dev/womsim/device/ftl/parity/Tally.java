package dev.womsim.device.ftl.parity;

import dev.womsim.device.bch.BchCoder;
import dev.womsim.device.ecc.Corrections;

/** What a drive's error correction has done, wherever that was. */
public final class Tally {
  private long codewords;
  private long failed;
  private long bits;
  private long refreshes;
  private boolean nearLimit;

  /** Takes the bits that were wrong in a codeword of data, or {@link BchCoder#FAILED}. */
  void noteData(int wrong, int strength) {
    codewords++;
    failed += wrong == BchCoder.FAILED ? 1 : 0;
    nearLimit |= wrong == BchCoder.FAILED;
    noteField(wrong, strength);
  }

  /** The limit is near from three quarters on, as in Linux. */
  void noteField(int wrong, int strength) {
    bits += Math.max(0, wrong);
    nearLimit |= 4 * wrong >= 3 * strength;
  }

  public void noteRefresh() {
    refreshes++;
  }

  /** Tells whether any codeword has come near its limit since this was last asked. */
  public boolean takeNearLimit() {
    boolean was = nearLimit;
    nearLimit = false;
    return was;
  }

  public Corrections corrections() {
    return new Corrections(codewords, failed, bits, refreshes);
  }

  public void setBackTo(Corrections earlier) {
    codewords = earlier.codewords();
    failed = earlier.failedCodewords();
    bits = earlier.correctedBits();
    refreshes = earlier.refreshes();
  }
}
