package dev.womsim.womcodes.polar;

import java.util.stream.IntStream;

/** Converts between packed bits, most significant first, and a mask of 0 or −1 for each. */
final class Masks {
  /** The eight masks of each byte. */
  private static final int[] OF_BYTES =
      IntStream.range(0, 256 * Byte.SIZE)
          .map(i -> (byte) ((i / Byte.SIZE) << (i % Byte.SIZE)) >> (Byte.SIZE - 1))
          .toArray();

  private static final int[] SIGNS_OF_BYTES =
      IntStream.of(OF_BYTES).map(mask -> mask | 1).toArray();

  private Masks() {}

  /** Spreads a word over the masks from {@code at} on. */
  static void spread(long word, int[] masks, int at) {
    spread(OF_BYTES, word, masks, at);
  }

  /** Spreads a word as +1 for each 0, and −1 for each 1. */
  static void spreadAsSigns(long word, int[] signs, int at) {
    spread(SIGNS_OF_BYTES, word, signs, at);
  }

  private static void spread(int[] table, long word, int[] into, int at) {
    for (int done = 0; done < Long.SIZE; done += Byte.SIZE) {
      int eight = (int) (word << done >>> (Long.SIZE - Byte.SIZE));
      System.arraycopy(table, eight * Byte.SIZE, into, at + done, Byte.SIZE);
    }
  }

  /** Packs all masks into the words from {@code from} on. */
  static void pack(int[] masks, long[] words, int from) {
    for (int word = 0; word < masks.length / Long.SIZE; word++) {
      long bits = 0;
      for (int part = 0; part < Long.BYTES; part++) {
        bits = bits << Byte.SIZE | byteOf(masks, word * Long.SIZE + part * Byte.SIZE);
      }
      words[from + word] = bits;
    }
  }

  private static int byteOf(int[] masks, int at) {
    return (masks[at] & 0x80)
        | (masks[at + 1] & 0x40)
        | (masks[at + 2] & 0x20)
        | (masks[at + 3] & 0x10)
        | (masks[at + 4] & 0x08)
        | (masks[at + 5] & 0x04)
        | (masks[at + 6] & 0x02)
        | (masks[at + 7] & 0x01);
  }
}
