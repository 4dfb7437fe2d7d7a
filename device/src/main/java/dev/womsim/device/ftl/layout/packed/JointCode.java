package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.ftl.parity.Codewords;
import dev.womsim.device.ftl.slots.SecondWriteCode;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;

/**
 * A second write with its parity, which takes no erased cells of its own. Some of the used bytes,
 * from all over, become the <em>tails</em> of codewords; the code writes the message on the others;
 * and then free cells of each tail are programmed so that the BCH checks hold. That costs about one
 * free cell for each bit of parity, in any pass. It is the idea of En Gad, Huang, Li and Bruck
 * (ISIT 2015), with the two sets of equations solved one after the other.
 */
final class JointCode implements SecondWriteCode {
  private final SecondWriteCode code;
  private final Codewords codewords;
  private final int parityBytes;
  private final int wordBytes;

  /** The free cells that a tail should have: its parity's bits, and three standard deviations. */
  private final int tailCells;

  private final byte[] word;

  // How the cells in hand are shared out.
  private int count;
  private int tailBytes;
  private byte[] payload = {};
  private byte[] tails = {};

  JointCode(SecondWriteCode code, Codewords codewords) {
    Ecc ecc = codewords.sizes().ecc();
    this.code = code;
    this.codewords = codewords;
    this.parityBytes = ecc.parityBytes();
    this.wordBytes = ecc.stepBytes() + parityBytes;
    this.tailCells = (parityBytes + 1) * Byte.SIZE + 3 * (int) Math.sqrt(parityBytes * Byte.SIZE);
    this.word = new byte[wordBytes];
  }

  @Override
  public int extraCells(int cellBytes) {
    return (cellBytes + wordBytes - 1) / wordBytes * tailCells;
  }

  @Override
  public boolean write(byte[] message, byte[] cells) {
    if (!split(cells, message.length) || !code.write(message, payload)) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      int length = join(i);
      if (!codewords
          .coder()
          .refit(word, length + tailBytes - parityBytes, tailBytes - parityBytes)) {
        return false;
      }
      System.arraycopy(word, length, tails, i * tailBytes, tailBytes);
    }
    transfer(cells, false);
    return true;
  }

  @Override
  public void read(byte[] cells, byte[] message) {
    boolean whole = split(cells, message.length);
    for (int i = 0; whole && i < count; i++) {
      int length = join(i);
      int covered = length + tailBytes - parityBytes;
      whole = codewords.correct(word, 0, covered, word, covered);
      System.arraycopy(word, 0, payload, Codewords.startOf(i, count, payload.length), length);
    }
    if (whole) {
      code.read(payload, message);
    } else {
      Arrays.fill(message, Polarity.ERASED);
    }
  }

  @Override
  public void readAgain(byte[] cells, int changed, byte[] message) {
    read(cells, message);
  }

  /**
   * Tails get the share of the bytes that they need of the free cells. Returns false if too few are
   * left.
   */
  private boolean split(byte[] cells, int messageBytes) {
    count = (cells.length + wordBytes - 1) / wordBytes;
    long wanted = (long) messageBytes * Byte.SIZE + extraCells(cells.length);
    tailBytes = (int) Math.max(parityBytes, (long) cells.length * tailCells / wanted);
    if (cells.length - count * tailBytes <= messageBytes) {
      return false;
    }
    tails = new byte[count * tailBytes];
    payload = new byte[cells.length - tails.length];
    transfer(cells, true);
    return true;
  }

  /** The bytes of tails are evenly spaced, and go to the codewords in turn. */
  private void transfer(byte[] cells, boolean fromCells) {
    for (int i = 0, at = 0; i < tails.length; i++) {
      int place = Codewords.startOf(i + 1, tails.length, cells.length) - 1;
      int inTails = i % count * tailBytes + i / count;
      if (fromCells) {
        System.arraycopy(cells, at, payload, at - i, place - at);
        tails[inTails] = cells[place];
      } else {
        System.arraycopy(payload, at - i, cells, at, place - at);
        cells[place] = tails[inTails];
      }
      at = place + 1;
    }
  }

  /** Returns the bytes before the tail. */
  private int join(int index) {
    int start = Codewords.startOf(index, count, payload.length);
    int length = Codewords.startOf(index + 1, count, payload.length) - start;
    System.arraycopy(payload, start, word, 0, length);
    System.arraycopy(tails, index * tailBytes, word, length, tailBytes);
    return length;
  }
}
