package dev.womsim.device.ftl.layout.fixed;

/** Makes used cells hold what fresh ones do. */
public interface Recoder {
  /**
   * Returns false if the cells do not allow it. Their spare bytes are erased, and get the checksum.
   * Passes count from 0.
   */
  boolean recode(byte[] fresh, byte[] old, int pass);
}
