package dev.womsim.womcodes.polar;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Looks for cells that meet a demand and set few free ones: successive cancellation, in its min-sum
 * form. A <em>leaning</em> is how much more it would cost to have a bit 1 than 0, and a decided bit
 * is 0 or −1. An instance is the work space for one node's size, and has that of its children.
 */
final class SparingSearch {
  private static final int CERTAIN = 1 << 13;

  /** From this size on, a node's halves get arrays of their own, which lets the JVM use vectors. */
  private static final int LEAST_SPLIT = 64;

  private static final ThreadLocal<Map<Integer, SparingSearch>> BY_SIZE =
      ThreadLocal.withInitial(HashMap::new);

  private final int[] leanings;
  private final int[] decided;
  private final int[] second;
  private final int[] first;
  private final @Nullable SparingSearch child;

  private SparingSearch(int size) {
    leanings = new int[size];
    decided = new int[size];
    second = new int[size / 2];
    first = new int[size / 2];
    child = size > 1 ? new SparingSearch(size / 2) : null;
  }

  /** Returns its best try, which may clear set cells. Other attempts break ties in other ways. */
  static long[] run(Demand demand, long[] set, int cells, int attempt) {
    int size = set.length * Long.SIZE;
    SparingSearch top = BY_SIZE.get().computeIfAbsent(size, SparingSearch::new);
    Arrays.fill(top.leanings, 0, cells, 1);
    for (int cell = 0; attempt > 0 && cell < cells; cell++) {
      top.leanings[cell] = 8 + (((cell + attempt * size) * 0x9E37_79B9) >>> 31);
    }
    Arrays.fill(top.leanings, cells, size, CERTAIN);
    for (int word = 0; word < set.length; word++) {
      for (long left = set[word]; left != 0; left &= left - 1) {
        top.leanings[word * Long.SIZE + Long.SIZE - 1 - Long.numberOfTrailingZeros(left)] =
            -CERTAIN;
      }
    }
    top.decide(demand, 0, demand.fixedIn(0, size));
    long[] found = new long[set.length];
    for (int word = 0; word < found.length; word++) {
      long bits = 0;
      for (int place = 0; place < Long.SIZE; place++) {
        bits = 2 * bits - top.decided[word * Long.SIZE + place];
      }
      found[word] = bits;
    }
    return found;
  }

  private void decide(Demand demand, int start, int fixed) {
    int size = leanings.length;
    if (fixed == size) {
      demand.dictate(start, decided);
    } else if (fixed == 0 || child == null) {
      follow(leanings, decided);
    } else if (fixed == 1 && demand.fixedIn(start, 1) == 1) {
      followWithParity(-demand.valueAt(start));
    } else if (fixed == size - 1 && demand.fixedIn(start + size - 1, 1) == 0) {
      demand.dictate(start, decided);
      takeOrInvert();
    } else if (size < LEAST_SPLIT) {
      divide(demand, start, fixed, child);
    } else {
      divideInVectors(demand, start, fixed, child);
    }
  }

  private void divide(Demand demand, int start, int fixed, SparingSearch below) {
    int half = second.length;
    int fixedInFirst = demand.fixedIn(start, half);
    for (int i = 0; i < half; i++) {
      below.leanings[i] = ofXor(leanings[i], leanings[i + half]);
    }
    below.decide(demand, start, fixedInFirst);
    for (int i = 0; i < half; i++) {
      decided[i] = below.decided[i];
      below.leanings[i] = given(decided[i], leanings[i], leanings[i + half]);
    }
    below.decide(demand, start + half, fixed - fixedInFirst);
    for (int i = 0; i < half; i++) {
      decided[i] ^= below.decided[i];
      decided[i + half] = below.decided[i];
    }
  }

  /** Does what {@link #divide} does. */
  private void divideInVectors(Demand demand, int start, int fixed, SparingSearch below) {
    int half = second.length;
    int fixedInFirst = demand.fixedIn(start, half);
    System.arraycopy(leanings, half, second, 0, half);
    ofXor(leanings, second, below.leanings);
    below.decide(demand, start, fixedInFirst);
    System.arraycopy(below.decided, 0, first, 0, half);
    given(first, leanings, second, below.leanings);
    below.decide(demand, start + half, fixed - fixedInFirst);
    xor(first, below.decided, decided);
    System.arraycopy(below.decided, 0, decided, half, half);
  }

  /** Only the XOR of all bits is fixed, so the one that cares least gives way. */
  private void followWithParity(int parity) {
    int sum = parity;
    int weakest = 0;
    for (int i = 0; i < leanings.length; i++) {
      decided[i] = leanings[i] >> 31;
      sum ^= decided[i];
      weakest = Math.abs(leanings[i]) < Math.abs(leanings[weakest]) ? i : weakest;
    }
    decided[weakest] ^= sum;
  }

  /** Only the last index is free, and that inverts all bits. */
  private void takeOrInvert() {
    int sum = 0;
    for (int i = 0; i < leanings.length; i++) {
      sum += (leanings[i] ^ decided[i]) - decided[i];
    }
    for (int i = 0; i < leanings.length; i++) {
      decided[i] ^= sum >> 31;
    }
  }

  /** Returns the leaning of the XOR of two bits. */
  private static int ofXor(int one, int other) {
    int sign = (one ^ other) >> 31;
    int size = Math.abs(other);
    int difference = Math.abs(one) - size;
    return ((size + (difference & difference >> 31)) ^ sign) - sign;
  }

  /** Returns the leaning of the second of two bits, once their XOR is decided. */
  private static int given(int xor, int one, int other) {
    return other + (one ^ xor) - xor;
  }

  private static void follow(int[] leanings, int[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = leanings[i] >> 31;
    }
  }

  private static void ofXor(int[] ones, int[] others, int[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = ofXor(ones[i], others[i]);
    }
  }

  private static void given(int[] xors, int[] ones, int[] others, int[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = given(xors[i], ones[i], others[i]);
    }
  }

  private static void xor(int[] ones, int[] others, int[] into) {
    for (int i = 0; i < ones.length; i++) {
      into[i] = ones[i] ^ others[i];
    }
  }
}
