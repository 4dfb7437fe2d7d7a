package dev.womsim.womcodes.scheme;

import dev.womsim.device.bytes.LittleEndian;
import java.util.Arrays;

/**
 * Makes the very blocks of lz4-java's fast compressor in pure Java, but keeps its table from call
 * to call, where the library allocates 16 KiB each time. Results rely on every choice here. One
 * thread uses an instance.
 *
 * <p>A block is a list of sequences: literal bytes, and then a match with earlier bytes. Matches
 * are taken greedily, from a table of where each hash of four bytes was last seen.
 */
final class Lz4Encoder {
  /** The longest input, in which a char can name any place. */
  static final int MOST_BYTES = 1 << 16;

  private static final int HASH_BITS = 13;
  private static final int LEAST_MATCH = Integer.BYTES;

  // The format lets no match begin, and none end, within so many bytes of a block's end.
  private static final int NO_BEGINNING = 12;
  private static final int NO_END = 5;

  /** After each so many misses in a row, the search strides a byte further. */
  private static final int PATIENCE = 64;

  /** A token's half has this for a length that goes on in further bytes. */
  private static final int LONG_LENGTH = 15;

  private final char[] lastSeen = new char[1 << HASH_BITS];

  /** Returns the compressed length. The array needs the room that {@link Lz4#roomFor} gives. */
  int compress(byte[] from, int offset, int length, byte[] into, int at) {
    Arrays.fill(lastSeen, (char) 0);
    int end = offset + length;
    int lastBeginning = end - NO_BEGINNING;
    int done = offset;
    int out = at;
    for (int here = offset + 1, misses = 0; ; ) {
      // The place right after a match is tried out of turn, as miss −1.
      int next = here + (misses <= PATIENCE ? 1 : (misses + PATIENCE - 1) / PATIENCE);
      if (misses >= 0 && next > lastBeginning) {
        break;
      }
      int earlier = see(from, offset, here);
      if (LittleEndian.getInt(from, earlier) != LittleEndian.getInt(from, here)) {
        here = next;
        misses++;
        continue;
      }
      int distance = here - earlier;
      int matchEnd = endOfMatch(from, here + LEAST_MATCH, distance, end - NO_END);
      while (here > done
          && here - distance > offset
          && from[here - 1] == from[here - 1 - distance]) {
        here--;
      }
      int extra = matchEnd - here - LEAST_MATCH;
      out = putLiterals(from, done, here - done, extra, into, out);
      LittleEndian.setChar(into, out, (char) distance);
      out = putLength(extra, into, out + Character.BYTES);
      done = matchEnd;
      if (done > lastBeginning) {
        break;
      }
      see(from, offset, done - 2);
      here = done;
      misses = -1;
    }
    return putLiterals(from, done, end - done, 0, into, out) - at;
  }

  /** Notes the four bytes at a place, and returns the last place that had their hash. */
  private int see(byte[] from, int offset, int here) {
    int hash = (LittleEndian.getInt(from, here) * 0x9E37_79B1) >>> (Integer.SIZE - HASH_BITS);
    int earlier = offset + lastSeen[hash];
    lastSeen[hash] = (char) (here - offset);
    return earlier;
  }

  private static int endOfMatch(byte[] from, int start, int distance, int limit) {
    int at = start;
    for (; at + Long.BYTES <= limit; at += Long.BYTES) {
      long difference = LittleEndian.getLong(from, at) ^ LittleEndian.getLong(from, at - distance);
      if (difference != 0) {
        return at + Long.numberOfTrailingZeros(difference) / Byte.SIZE;
      }
    }
    while (at < limit && from[at] == from[at - distance]) {
      at++;
    }
    return at;
  }

  /** Puts a sequence's token and literals, and returns where they end. */
  private static int putLiterals(
      byte[] from, int start, int count, int extraMatch, byte[] into, int at) {
    into[at] = (byte) (Math.min(count, LONG_LENGTH) << 4 | Math.min(extraMatch, LONG_LENGTH));
    int out = putLength(count, into, at + 1);
    System.arraycopy(from, start, into, out, count);
    return out + count;
  }

  /** Puts what a token could not hold of a length, and returns where that ends. */
  private static int putLength(int length, byte[] into, int at) {
    int out = at;
    for (int left = length - LONG_LENGTH; left >= 0; left -= 0xFF) {
      into[out++] = (byte) Math.min(left, 0xFF);
    }
    return out;
  }
}
