package dev.womsim.device.ftl.layout.fixed;

/** Makes used cells hold what fresh ones do. */
public interface Recoder {
  /**
   * Returns false if the cells do not allow it. Their spare bytes are erased, and get the checksum.
   */
  boolean recode(byte[] fresh, byte[] old);
}
