package dev.womsim.device.ecc;

import dev.womsim.device.bch.Binomial;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An error-correcting code: binary BCH with the parity of Linux, or none.
 *
 * <pre>{@code
 * Profile chip = Profile.named("ideal").withEcc(Ecc.named("bch:8/512"));
 * }</pre>
 */
public final class Ecc {
  /** No correction. */
  public static final Ecc NONE = new Ecc(0, 0);

  /** The chance of a failed codeword, over its data bits, past which a block is worn out. */
  public static final double MOST_UNCORRECTABLE = 1e-15;

  private static final int LEAST_STEP = 32;
  private static final int MOST_STEP = 2048;
  private static final int MOST_STRENGTH = 120;

  private final int strength;
  private final int stepBytes;

  private Ecc(int strength, int stepBytes) {
    this.strength = strength;
    this.stepBytes = stepBytes;
  }

  /**
   * Returns the code that corrects so many bits in each step of so many bytes.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Ecc bch(int strength, int stepBytes) {
    Ecc ecc = new Ecc(strength, stepBytes);
    if (stepBytes < LEAST_STEP || stepBytes > MOST_STEP || Integer.bitCount(stepBytes) > 1) {
      throw new IllegalArgumentException(
          "ECC steps of "
              + stepBytes
              + " bytes are impossible: use a power of two from "
              + LEAST_STEP
              + " to "
              + MOST_STEP
              + ", as in bch:8/512");
    }
    int most = Math.min(MOST_STRENGTH, stepBytes * Byte.SIZE / 2 / ecc.fieldDegree());
    if (strength < 1 || strength > most) {
      throw new IllegalArgumentException(
          "ECC of "
              + strength
              + " bits in "
              + stepBytes
              + " bytes is impossible: use 1 to "
              + most);
    }
    return ecc;
  }

  /**
   * Takes {@code none} or {@code bch:T/BYTES}.
   *
   * @throws IllegalArgumentException if it is neither
   */
  public static Ecc named(String name) {
    String bare = name.strip().toLowerCase(Locale.ROOT);
    Matcher numbers = Pattern.compile("bch:([0-9]{1,9})/([0-9]{1,9})").matcher(bare);
    if (numbers.matches()) {
      return bch(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)));
    }
    if (!bare.equals(NONE.toString())) {
      throw new IllegalArgumentException(
          "unknown ECC '" + name + "': use none, or bch:T/BYTES such as bch:8/512");
    }
    return NONE;
  }

  /** Tells whether this corrects nothing. */
  public boolean isNone() {
    return strength == 0;
  }

  /** Returns the bits of a codeword that it corrects. */
  public int strength() {
    return strength;
  }

  /** Returns the bytes of data in a codeword. */
  public int stepBytes() {
    return stepBytes;
  }

  /** Returns <i>m</i>, for a code over GF(2<sup>m</sup>). */
  public int fieldDegree() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(stepBytes * Byte.SIZE);
  }

  /** Returns the bytes of parity in a codeword. */
  public int parityBytes() {
    return (fieldDegree() * strength + Byte.SIZE - 1) / Byte.SIZE;
  }

  /**
   * Returns the chance that a codeword fails, where each bit is wrong by itself at some rate.
   * Without a code that is 1.
   */
  public double failureChance(double rate) {
    return isNone()
        ? 1
        : Binomial.tail(stepBytes * Byte.SIZE + fieldDegree() * strength, strength, rate);
  }

  /** Returns the raw bit error rate at which {@link #MOST_UNCORRECTABLE} is reached. */
  public double tolerableRate() {
    double low = 0;
    for (double step = 0.25; step > MOST_UNCORRECTABLE; step /= 2) {
      low += failureChance(low + step) <= MOST_UNCORRECTABLE * stepBytes * Byte.SIZE ? step : 0;
    }
    return low;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ecc that && strength == that.strength && stepBytes == that.stepBytes;
  }

  @Override
  public int hashCode() {
    return stepBytes * MOST_STRENGTH + strength;
  }

  /** Returns what {@link #named} takes. */
  @Override
  public String toString() {
    return isNone() ? "none" : "bch:" + strength + "/" + stepBytes;
  }
}
