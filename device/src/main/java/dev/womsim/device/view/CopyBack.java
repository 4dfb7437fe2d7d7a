package dev.womsim.device.view;

/**
 * A chip that can program a page with another's data area, as NAND's copy-back does, so that the
 * data never leaves it. No checksum sees that data, so a chip offers it only for pages that cannot
 * be wrong.
 */
public interface CopyBack {
  /** Tells that whole pages will be copied in this way, so that the chip can get ready. */
  void expectCopyBack();

  /** Tells whether a page has had one program, of all its data area, and no fault can strike. */
  boolean mayCopyBack(int block, int page);

  /** Programs an erased page with such a page's data area, and some new spare bytes. */
  void copyBack(int fromBlock, int fromPage, int block, int page, byte[] spare, int spareLength);
}
