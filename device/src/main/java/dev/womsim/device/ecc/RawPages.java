package dev.womsim.device.ecc;

import dev.womsim.device.bch.BchCode;
import dev.womsim.device.bch.BchCoder;

/**
 * Protects whole pages as Linux's software BCH does: the parity of all steps ends the spare area,
 * and covers only the data area. One thread uses an instance.
 */
public final class RawPages {
  /** The spare bytes that are left to the mark of a bad block. */
  private static final int MARK_BYTES = 2;

  private final BchCoder coder;
  private final int step;
  private final int steps;
  private final int parityBytes;
  private final int firstParity;
  private long codewords;
  private long failed;
  private long corrected;

  /**
   * Takes the bytes of a page's two areas.
   *
   * @throws IllegalArgumentException if there is no code, or it does not fit such pages
   */
  public RawPages(Ecc ecc, int pageSize, int spareSize) {
    if (ecc.isNone() || pageSize % ecc.stepBytes() != 0) {
      throw new IllegalArgumentException(
          "ECC " + ecc + " is impossible here: use steps that divide the page size, " + pageSize);
    }
    this.coder = new BchCoder(BchCode.of(ecc.fieldDegree(), ecc.strength()));
    this.step = ecc.stepBytes();
    this.steps = pageSize / step;
    this.parityBytes = ecc.parityBytes();
    this.firstParity = pageSize + spareSize - steps * parityBytes;
    // On small pages the mark is the sixth byte.
    int kept = pageSize >= 256 && pageSize <= 512 ? 3 * MARK_BYTES : MARK_BYTES;
    if (firstParity < pageSize + kept) {
      throw new IllegalArgumentException(
          ecc
              + " does not fit: its parity takes "
              + steps * parityBytes
              + " bytes of a page; use a spare size of at least "
              + (steps * parityBytes + kept));
    }
  }

  /** Puts the parity into a page that has its spare area. */
  public void protect(byte[] page) {
    for (int i = 0; i < steps; i++) {
      coder.encode(page, i * step, step, page, firstParity + i * parityBytes);
    }
  }

  /**
   * Corrects such a page in place, and tells whether it could. A step that fails stays as it is.
   */
  public boolean correct(byte[] page) {
    long failedBefore = failed;
    for (int i = 0; i < steps; i++) {
      int wrong = coder.correct(page, i * step, step, page, firstParity + i * parityBytes);
      failed += wrong == BchCoder.FAILED ? 1 : 0;
      corrected += Math.max(0, wrong);
    }
    codewords += steps;
    return failed == failedBefore;
  }

  /** Returns what {@link #correct} has done so far. */
  public Corrections corrections() {
    return new Corrections(codewords, failed, corrected, 0);
  }
}
