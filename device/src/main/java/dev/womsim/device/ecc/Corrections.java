package dev.womsim.device.ecc;

/**
 * What error correction has done.
 *
 * @param codewords those of data that were read, which leaves out the short ones of tags
 * @param failedCodewords those of them that had too many errors
 * @param correctedBits the bits that were put right
 * @param refreshes pages that were moved, since a read of them came near the code's limit
 */
public record Corrections(
    long codewords, long failedCodewords, long correctedBits, long refreshes) {
  /** Nothing yet. */
  public static final Corrections NONE = new Corrections(0, 0, 0, 0);

  /** Returns what was done between an earlier reading and this one. */
  public Corrections since(Corrections earlier) {
    return new Corrections(
        codewords - earlier.codewords,
        failedCodewords - earlier.failedCodewords,
        correctedBits - earlier.correctedBits,
        refreshes - earlier.refreshes);
  }
}
