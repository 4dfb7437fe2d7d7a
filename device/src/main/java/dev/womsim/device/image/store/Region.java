package dev.womsim.device.image.store;

import dev.womsim.device.nand.Polarity;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * A stretch of bytes that begins as zeros. Callers keep within it. On the heap they use the header
 * and the block table by aligned words only, and the cells by bytes and bits only.
 */
public interface Region {
  void read(long at, byte[] into, int offset, int length);

  void write(long at, byte[] from, int offset, int length);

  /** Writes the complement of some bytes. Meanwhile the range may hold anything. */
  default void writeInverted(long at, byte[] from, int offset, int length) {
    byte[] inverted = Arrays.copyOfRange(from, offset, offset + length);
    Polarity.flip(inverted, 0, length);
    write(at, inverted, 0, length);
  }

  /** Makes a range zero, without taking up room where it is zero already. */
  void clear(long at, long length);

  /** Takes the room on the disk that writing a range will need. No one may write it meanwhile. */
  default void reserve(long at, long length) {}

  /** Does both {@link #reserve} and {@link #clear}. */
  default void reserveCleared(long at, long length) {
    clear(at, length);
  }

  /** Reads a bit atomically. Bit 0 is the lowest of byte 0. */
  default boolean isSet(long bit) {
    return (word(bit / Long.SIZE * Long.BYTES) & 1L << bit) != 0;
  }

  /** Sets a bit atomically, and tells whether it was clear. */
  default boolean set(long bit) {
    long at = bit / Long.SIZE * Long.BYTES;
    long mask = 1L << bit;
    for (long seen = word(at); (seen & mask) == 0; seen = word(at)) {
      if (compareAndSetWord(at, seen, seen | mask)) {
        return true;
      }
    }
    return false;
  }

  long word(long at);

  void putWord(long at, long value);

  boolean compareAndSetWord(long at, long expected, long value);

  /** Writes a word after all earlier writes and before all later ones, as a kill will find them. */
  default void publishWord(long at, long value) {
    VarHandle.storeStoreFence();
    putWord(at, value);
    VarHandle.storeStoreFence();
  }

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
