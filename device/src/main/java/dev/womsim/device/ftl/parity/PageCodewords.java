package dev.womsim.device.ftl.parity;

import dev.womsim.device.bch.BchCoder;
import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The codewords of a page that is programmed whole. Each step of the data area has one, whose
 * parity ends the spare area, as in Linux. The other spare bytes have codewords of their own before
 * that; or, where too few would be left, each step takes a share of them. The marks are not
 * covered.
 *
 * <p>In a page that takes a second program, <em>helpers</em> lie before each parity. They stay
 * erased in the first, and let the second use the same parity cells.
 */
public final class PageCodewords {
  /** The first spare bytes, which mark a bad block and a further pass. */
  public static final int MARKS = 2;

  /**
   * A spare area that would have less left shares the steps' codewords, under one program and under
   * two.
   */
  private static final int[] ROOMY = {40, 128};

  /** A share is at most this part of a step. */
  private static final int MOST_SHARE = 16;

  private record Word(int from, int length, int shareFrom, int shareLength, int tailAt) {
    boolean touches(int start, int end) {
      return (from < end && start < from + length)
          || (shareFrom < end && start < shareFrom + shareLength);
    }
  }

  private final List<Word> words = new ArrayList<>();
  private final int helpers;
  private final int tail;
  private final int spareSize;

  /**
   * Each codeword as it was last made or read, in one piece; and whether it then had no errors
   * left.
   */
  private final byte[][] joined;

  private final BitSet whole = new BitSet();
  private final byte[] change;
  private final BitSet spoiled = new BitSet();

  public PageCodewords(Geometry page, Ecc ecc, int programs) {
    int step = ecc.stepBytes();
    int pageSize = page.pageSize();
    this.helpers = programs == 1 ? 0 : ecc.parityBytes() / 2 + 3;
    this.tail = helpers + ecc.parityBytes();
    int steps = (pageSize + step - 1) / step;
    int free = Math.max(0, page.spareSize() - MARKS - steps * tail);
    boolean shares =
        MARKS + free - tail < ROOMY[programs - 1]
            && Math.min(step, pageSize) + (free + steps - 1) / steps <= step + step / MOST_SHARE;
    int own = shares ? 0 : (free + step + tail - 1) / (step + tail);
    int covered = Math.max(0, free - own * tail);
    this.spareSize = MARKS + covered;
    this.joined = new byte[own + steps][2 * step];
    this.change = new byte[2 * step];
    for (int i = 0; i < own + steps; i++) {
      int index = i < own ? i : i - own;
      int sharers = shares ? steps : i < own ? own : 0;
      int start = sharers == 0 ? 0 : Codewords.startOf(index, sharers, covered);
      int end = sharers == 0 ? 0 : Codewords.startOf(index + 1, sharers, covered);
      words.add(
          new Word(
              i < own ? pageSize : index * step,
              i < own ? 0 : Math.min(step, pageSize - index * step),
              pageSize + MARKS + start,
              end - start,
              pageSize + spareSize + i * tail));
    }
  }

  /** Returns the spare bytes that are left, the marks included. */
  public int spareSize() {
    return spareSize;
  }

  /**
   * Gives a page its parity, over the cells that it has for that, and tells whether they take it.
   */
  public boolean protect(byte[] page, Codewords codewords) {
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      byte[] bytes = joined[i];
      int length = word.length + word.shareLength + helpers;
      if (helpers == 0
          && whole.get(i)
          && Arrays.equals(bytes, 0, word.length, page, word.from, word.from + word.length)) {
        changeShare(word, page, bytes, codewords.coder());
      } else if (helpers == 0 || Polarity.isErased(page, word.tailAt, tail)) {
        codewords.coder().encode(bytes, 0, join(word, page, bytes), bytes, length);
      } else if (!codewords.coder().refit(bytes, join(word, page, bytes), helpers)) {
        return false;
      }
      whole.set(i);
      System.arraycopy(bytes, length - helpers, page, word.tailAt, tail);
    }
    return true;
  }

  /**
   * Collection programs the step that it has just read, with another tag. The code is linear, so
   * only that change needs encoding.
   */
  private void changeShare(Word word, byte[] page, byte[] bytes, BchCoder coder) {
    for (int i = 0; i < word.shareLength; i++) {
      change[i] = (byte) ~(bytes[word.length + i] ^ page[word.shareFrom + i]);
    }
    coder.encode(change, 0, word.shareLength, change, word.shareLength);
    for (int i = 0; i < word.shareLength + tail; i++) {
      bytes[word.length + i] ^= (byte) ~change[i];
    }
  }

  /** Corrects the codewords that a range of the page has part in. */
  public void correct(byte[] page, int from, int to, Codewords codewords) {
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      if (!word.touches(from, to)) {
        continue;
      }
      byte[] bytes = joined[i];
      int length = join(word, page, bytes);
      whole.set(i, codewords.correct(bytes, 0, length, bytes, length));
      if (whole.get(i)) {
        System.arraycopy(bytes, 0, page, word.from, word.length);
        System.arraycopy(bytes, word.length, page, word.shareFrom, word.shareLength);
      } else {
        // The codewords of the spare area come first, and their failure must not be corrected away.
        spoiled.set(word.length == 0 ? 0 : word.from);
      }
    }
    for (int at = spoiled.nextSetBit(0); at >= 0; at = spoiled.nextSetBit(at + 1)) {
      Codewords.spoil(page, at);
    }
    spoiled.clear();
  }

  /** Returns the bytes before the parity. */
  private int join(Word word, byte[] page, byte[] into) {
    System.arraycopy(page, word.from, into, 0, word.length);
    System.arraycopy(page, word.shareFrom, into, word.length, word.shareLength);
    System.arraycopy(page, word.tailAt, into, word.length + word.shareLength, tail);
    return word.length + word.shareLength + helpers;
  }
}
