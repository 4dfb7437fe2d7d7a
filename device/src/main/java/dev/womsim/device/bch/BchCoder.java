package dev.womsim.device.bch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's encoder and decoder. Bytes are in flash polarity, and go in from their most
 * significant bit. Parity is as Linux stores it, so erased data has erased parity.
 */
public final class BchCoder {
  public static final int FAILED = -1;

  private final BchCode code;
  private final ErrorLocator locator;
  private final long[] register;
  private final long[] stored;
  private final long[] padding;
  private @Nullable ParityFitter fitter;

  public BchCoder(BchCode code) {
    this.code = code;
    this.locator = new ErrorLocator(code);
    this.register = new long[code.words];
    this.stored = new long[code.words];
    this.padding = new long[code.words];
  }

  public BchCode code() {
    return code;
  }

  public void encode(byte[] data, int from, int length, byte[] parity, int at) {
    code.divide(data, from, length, register);
    for (int i = 0; i < code.parityBytes(); i++) {
      parity[at + i] = (byte) ~(register[i / Long.BYTES] >>> (~i * Byte.SIZE));
    }
  }

  /**
   * Corrects data and parity in place, and returns the bits that were wrong; or changes nothing,
   * and returns {@link #FAILED}. Past the code's strength it may also arrive at another codeword.
   */
  public int correct(byte[] data, int from, int length, byte[] parity, int at) {
    if (isCodeword(data, from, length, parity, at)) {
      return 0;
    }
    int dataBits = length * Byte.SIZE;
    int wrong = locator.locate(register, dataBits + code.parityBits);
    for (int i = 0; i < wrong; i++) {
      int bit = dataBits + code.parityBits - 1 - locator.exponents[i];
      int index = bit / Byte.SIZE;
      (index < length ? data : parity)[index < length ? from + index : at + index - length] ^=
          (byte) (0x80 >> (bit % Byte.SIZE));
    }
    return wrong;
  }

  /**
   * Makes a codeword by programming only, though its parity's cells are used. The array has data,
   * whose last so many bytes are <em>helpers</em> that may be programmed, and then the parity's old
   * cells. That takes a few more erased cells, among the helpers and the parity, than the parity
   * has bits.
   *
   * @return false if there are too few; the array is then of no further use
   */
  public boolean refit(byte[] word, int length, int helperBytes) {
    if (!isCodeword(word, 0, length, word, length)) {
      fitter = fitter == null ? new ParityFitter(code) : fitter;
      if (!fitter.fit(register, stored, word, length, helperBytes)) {
        return false;
      }
      encode(word, 0, length, word, length);
      for (int i = 0; i < code.parityBytes(); i++) {
        // Bits past the generator's degree stay as they were.
        word[length + i] &= (byte) ~(padding[i / Long.BYTES] >>> (~i * Byte.SIZE));
      }
    }
    return true;
  }

  /** Leaves the stored parity, and in the register its difference from the right one. */
  private boolean isCodeword(byte[] data, int from, int length, byte[] parity, int at) {
    code.divide(data, from, length, register);
    Arrays.fill(stored, 0);
    for (int i = 0; i < code.parityBytes(); i++) {
      stored[i / Long.BYTES] |= (~parity[at + i] & 0xFFL) << (~i * Byte.SIZE);
    }
    long any = 0;
    for (int word = 0; word < register.length; word++) {
      int bits = code.parityBits - word * Long.SIZE;
      padding[word] = bits >= Long.SIZE ? 0 : stored[word] & -1L >>> Math.max(0, bits);
      stored[word] ^= padding[word];
      register[word] ^= stored[word];
      any |= register[word];
    }
    return any == 0;
  }
}
