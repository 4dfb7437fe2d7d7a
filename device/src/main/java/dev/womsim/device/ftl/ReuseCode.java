package dev.womsim.device.ftl;

/**
 * A code that writes a message once over used cells, for a scheme that {@linkplain Scheme#reuseCode
 * reuses invalid pages}. Cells are in flash polarity, and the arrays' lengths are the sizes, which
 * may change from call to call. One thread uses an instance.
 */
public interface ReuseCode {
  /**
   * Makes the cells hold the message, by programming only.
   *
   * @return false if they cannot; the array is then of no further use
   */
  boolean write(byte[] message, byte[] cells);

  /** Decodes the message. The drive checks it. */
  void read(byte[] cells, byte[] message);

  /**
   * Brings up to date the message that was read last, after one byte of its cells has changed.
   * Recovery does so for each cell of a torn write, so a code may have a quicker way.
   */
  default void readAgain(byte[] cells, int changed, byte[] message) {
    read(cells, message);
  }
}
