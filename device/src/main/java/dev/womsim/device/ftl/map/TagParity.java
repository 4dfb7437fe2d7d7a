package dev.womsim.device.ftl.map;

import java.util.ArrayList;
import java.util.List;

/**
 * The XOR of all tags on the chip, in columns by their slots' numbers. The tags of one physical
 * page lie in different columns, so a {@link Seal}'s parity brings them back if that page is
 * destroyed. Without it, an older copy of their data would pass for the newest.
 */
public final class TagParity {
  /** A tag that a seal counted, and that is no longer on the chip. */
  public record Missing(int key, long sequence) {}

  private static final long ODD = 0x9E37_79B9_7F4A_7C15L;

  private final int columns;
  private final long[] total;
  private final long[] ofBlocks;

  TagParity(int blocks, int columns) {
    this.columns = columns;
    this.total = new long[2 * columns];
    this.ofBlocks = new long[blocks * total.length];
  }

  /** Adds a tag, or takes it out again. */
  public void toggle(int block, int slot, int key, long sequence) {
    if (columns > 0) {
      int at = 2 * (slot % columns);
      long word = wordOf(key, sequence);
      total[at] ^= word;
      total[at + 1] ^= sequence;
      ofBlocks[block * total.length + at] ^= word;
      ofBlocks[block * total.length + at + 1] ^= sequence;
    }
  }

  public void erase(int block) {
    for (int i = 0; i < total.length; i++) {
      total[i] ^= ofBlocks[block * total.length + i];
      ofBlocks[block * total.length + i] = 0;
    }
  }

  public long[] words() {
    return total.clone();
  }

  /** Returns the tags by which a seal's parity differs, where that is one tag in a column. */
  public List<Missing> missingSince(long[] sealed) {
    List<Missing> missing = new ArrayList<>();
    for (int at = 0; at < total.length && sealed.length == total.length; at += 2) {
      long word = total[at] ^ sealed[at];
      long sequence = total[at + 1] ^ sealed[at + 1];
      if (word != 0 && word == wordOf((int) word, sequence)) {
        missing.add(new Missing((int) word, sequence));
      }
    }
    return missing;
  }

  /** The key, and above it a hash that the XOR of several tags does not have. */
  private static long wordOf(int key, long sequence) {
    long hash = ((sequence + 1) * ODD + key) * ODD;
    hash = (hash ^ (hash >>> Integer.SIZE)) * ODD;
    return (hash & (-1L << Integer.SIZE)) | Integer.toUnsignedLong(key);
  }
}
