package dev.womsim.device.ftl.parity;

import dev.womsim.device.bch.BchCode;
import dev.womsim.device.bch.Binomial;
import dev.womsim.device.ecc.Ecc;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * How much parity a drive's bytes take under an ECC. A <em>run</em> of data is cut into equal
 * codewords of the ECC itself. A <em>field</em>, such as a tag, is one short codeword, of the
 * weakest code that fails no more often than those when the chip is worn out.
 *
 * <p>A field's code corrects 4 bits under {@code bch:8/512}, and 9 under {@code bch:40/1024}. A
 * layout that programs pages in parts keeps the parity of each slot. For the others, and for all on
 * a chip with NOP 1, program units or paired pages, a view of the chip keeps that of whole pages.
 */
public final class ParitySizes {
  public static final ParitySizes NONE = new ParitySizes(Ecc.NONE);

  public static final int MOST_FIELD_BYTES = 20;

  /** A codeword may pass a step by this part of one, so that a checksum needs none of its own. */
  private static final int LEEWAY = 64;

  private static final Map<Ecc, ParitySizes> MADE = new ConcurrentHashMap<>();

  private final Ecc ecc;
  private final int fieldStrength;

  private ParitySizes(Ecc ecc) {
    this.ecc = ecc;
    int strength = Math.min(1, ecc.strength());
    double rate = ecc.tolerableRate();
    while (strength < ecc.strength()
        && Binomial.tail(fieldBits(strength), strength, rate) > ecc.failureChance(rate)) {
      strength++;
    }
    this.fieldStrength = strength;
  }

  public static ParitySizes of(Ecc ecc) {
    return ecc.isNone() ? NONE : MADE.computeIfAbsent(ecc, ParitySizes::new);
  }

  public Ecc ecc() {
    return ecc;
  }

  public boolean isNone() {
    return ecc.isNone();
  }

  public int ofField() {
    return (fieldDegree(fieldStrength) * fieldStrength + Byte.SIZE - 1) / Byte.SIZE;
  }

  public int ofRun(int bytes) {
    return codewordsIn(bytes) * ecc.parityBytes();
  }

  /** Returns the longest run that fits into so many bytes with its parity. */
  public int runIn(int room) {
    int longest = isNone() ? room : 0;
    for (int count = 1; count <= codewordsIn(room); count++) {
      longest =
          Math.max(
              longest,
              Math.min(
                  room - count * ecc.parityBytes(),
                  count * ecc.stepBytes() + ecc.stepBytes() / LEEWAY));
    }
    return longest;
  }

  /** Returns the chance that a field has more errors than are corrected. */
  public double fieldFailureChance(double rate) {
    return Binomial.tail(fieldBits(fieldStrength), fieldStrength, rate);
  }

  int codewordsIn(int bytes) {
    int step = ecc.stepBytes();
    return isNone() || bytes == 0 ? 0 : Math.max(1, (bytes - step / LEEWAY + step - 1) / step);
  }

  BchCode fieldCode() {
    return BchCode.of(fieldDegree(fieldStrength), fieldStrength);
  }

  private static int fieldBits(int strength) {
    return MOST_FIELD_BYTES * Byte.SIZE + fieldDegree(strength) * strength;
  }

  private static int fieldDegree(int strength) {
    int degree = Byte.SIZE;
    while (MOST_FIELD_BYTES * Byte.SIZE + degree * strength >= 1 << degree) {
      degree++;
    }
    return degree;
  }
}
