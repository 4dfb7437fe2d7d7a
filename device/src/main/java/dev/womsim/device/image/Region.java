package dev.womsim.device.image;

/**
 * A stretch of bytes that begins as zeros. Callers keep within it. They use the header and the
 * block table by aligned words only, and the cells by bytes and bits only.
 */
interface Region {
  void read(long at, byte[] into, int offset, int length);

  void write(long at, byte[] from, int offset, int length);

  /** Makes a range zero, without taking up room where it is zero already. */
  void clear(long at, long length);

  /** Reads a bit atomically. Bit 0 is the lowest of byte 0. */
  boolean isSet(long bit);

  /** Sets a bit atomically, and tells whether it was clear. */
  boolean set(long bit);

  long word(long at);

  void putWord(long at, long value);

  boolean compareAndSetWord(long at, long expected, long value);

  /** Adds to a word that no other thread changes meanwhile. */
  default void addToWord(long at, long amount) {
    putWord(at, word(at) + amount);
  }

  default void incrementAtomically(long at) {
    long seen;
    do {
      seen = word(at);
    } while (!compareAndSetWord(at, seen, seen + 1));
  }

  /** Makes a word at least a value, atomically. */
  default void raiseWord(long at, long least) {
    long seen;
    do {
      seen = word(at);
    } while (seen < least && !compareAndSetWord(at, seen, least));
  }
}
