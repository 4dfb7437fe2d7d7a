package dev.womsim.device.image;

/** A stretch of bytes that begins as zeros. Callers keep within it, and align their words. */
interface Region {
  void read(long at, byte[] into, int offset, int length);

  void write(long at, byte[] from, int offset, int length);

  /** Makes a range zero, without taking up room where it is zero already. */
  void clear(long at, long length);

  long word(long at);

  void putWord(long at, long value);

  default void addToWord(long at, long amount) {
    putWord(at, word(at) + amount);
  }
}
