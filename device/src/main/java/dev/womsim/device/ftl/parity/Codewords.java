package dev.womsim.device.ftl.parity;

import dev.womsim.device.bch.BchCode;
import dev.womsim.device.bch.BchCoder;
import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.nand.Polarity;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes and corrects the parity of {@linkplain ParitySizes runs and fields}, for one thread. Under
 * no ECC it does nothing.
 */
public final class Codewords {
  private final ParitySizes sizes;
  private final Tally tally;
  private final @Nullable BchCoder data;
  private final @Nullable BchCoder fields;

  public Codewords(Ecc ecc, Tally tally) {
    this.sizes = ParitySizes.of(ecc);
    this.tally = tally;
    this.data = ecc.isNone() ? null : new BchCoder(BchCode.of(ecc.fieldDegree(), ecc.strength()));
    this.fields = ecc.isNone() ? null : new BchCoder(sizes.fieldCode());
  }

  public static Codewords none() {
    return new Codewords(Ecc.NONE, new Tally());
  }

  public ParitySizes sizes() {
    return sizes;
  }

  public void protectRun(byte[] bytes, int from, int length, byte[] parity, int at) {
    int count = sizes.codewordsIn(length);
    for (int i = 0; data != null && i < count; i++) {
      int start = startOf(i, count, length);
      data.encode(
          bytes,
          from + start,
          startOf(i + 1, count, length) - start,
          parity,
          at + i * data.code().parityBytes());
    }
  }

  /** Corrects in place, and tells whether all is right now. */
  public boolean correctRun(byte[] bytes, int from, int length, byte[] parity, int at) {
    int count = sizes.codewordsIn(length);
    boolean whole = true;
    for (int i = 0; i < count; i++) {
      int start = startOf(i, count, length);
      whole &=
          correct(
              bytes,
              from + start,
              startOf(i + 1, count, length) - start,
              parity,
              at + i * sizes.ecc().parityBytes());
    }
    return whole;
  }

  /**
   * Makes sure that bytes fail their checksum. Even if only their parity is past correcting, they
   * would be left with no protection.
   */
  public static void spoil(byte[] bytes, int at) {
    bytes[at] = (byte) ~bytes[at];
  }

  /** Puts a field's parity after it. */
  public void protectField(byte[] bytes, int from, int length) {
    if (fields != null) {
      fields.encode(bytes, from, length, bytes, from + length);
    }
  }

  public boolean correctField(byte[] bytes, int from, int length) {
    if (fields == null) {
      return true;
    }
    int wrong = fields.correct(bytes, from, length, bytes, from + length);
    tally.noteField(wrong, fields.code().strength());
    return wrong != BchCoder.FAILED;
  }

  /**
   * Tells whether a field and its parity have so few programmed cells, by errors or a tear, that
   * they can still be written.
   */
  public boolean isFieldFree(byte[] bytes, int from, int length) {
    if (fields == null) {
      return Polarity.isErased(bytes, from, length);
    }
    int programmed = 0;
    for (int i = from; i < from + length + fields.code().parityBytes(); i++) {
      programmed += Integer.bitCount(~bytes[i] & 0xFF);
    }
    return programmed <= fields.code().strength() / 2;
  }

  /** Corrects a single codeword. */
  public boolean correct(byte[] bytes, int from, int length, byte[] parity, int at) {
    int wrong = coder().correct(bytes, from, length, parity, at);
    tally.noteData(wrong, sizes.ecc().strength());
    return wrong != BchCoder.FAILED;
  }

  public BchCoder coder() {
    return Objects.requireNonNull(data);
  }

  /** Returns where one of some equal pieces begins. */
  public static int startOf(int piece, int pieces, int length) {
    return (int) ((long) piece * length / pieces);
  }
}
