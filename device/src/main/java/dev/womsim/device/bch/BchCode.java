package dev.womsim.device.bch;

import dev.womsim.device.bytes.BigEndian;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The tables of a binary BCH code, which all threads share.
 *
 * <p>A <em>register</em> holds a remainder modulo the generator, with its highest coefficient in
 * the top bit of its first word.
 */
public final class BchCode {
  /** The syndromes that share a word. */
  static final int LANES = Long.SIZE / Character.SIZE;

  private static final int VALUES = 1 << Byte.SIZE;
  private static final Map<List<Integer>, BchCode> MADE = new ConcurrentHashMap<>();

  final GaloisField field;
  final int strength;

  /** The generator's degree, which may be less than the bits that Linux leaves for it. */
  final int parityBits;

  /** The words of a register: at least two, which have a loop of their own. */
  final int words;

  /** The generator, less its highest term. */
  final long[] generator;

  /** For each bit of a register, what it adds to the odd syndromes. */
  final long[][] syndromes;

  private final int parityBytes;

  /** For each byte of a word, lowest first, and each of its values: the register that it leaves. */
  private final long[] remainders;

  private BchCode(int degree, int strength) {
    this.field = new GaloisField(degree);
    this.strength = strength;
    this.parityBytes = (degree * strength + Byte.SIZE - 1) / Byte.SIZE;
    this.words = Math.max(2, (parityBytes + Long.BYTES - 1) / Long.BYTES);
    int[] coefficients = generatorOf(field, strength);
    this.parityBits = coefficients.length - 1;
    this.generator = new long[words];
    this.syndromes = new long[parityBits][(strength + LANES - 1) / LANES];
    for (int bit = 0; bit < parityBits; bit++) {
      int exponent = parityBits - 1 - bit;
      generator[bit / Long.SIZE] |= (long) coefficients[exponent] << ~bit;
      for (int i = 0; i < strength; i++) {
        syndromes[bit][i / LANES] |=
            (long) field.power(exponent * (2 * i + 1) % field.order) << (i * Character.SIZE);
      }
    }
    this.remainders = new long[Long.BYTES * VALUES * words];
    long[] column = generator.clone();
    for (int bit = 0; bit < Long.SIZE; bit++, shift(column)) {
      for (int value = 0; value < VALUES; value++) {
        for (int word = 0; word < words && (value >> (bit % Byte.SIZE) & 1) != 0; word++) {
          remainders[(bit / Byte.SIZE * VALUES + value) * words + word] ^= column[word];
        }
      }
    }
  }

  /** Returns the code over GF(2<sup>degree</sup>), from 5 to 15, that corrects so many bits. */
  public static BchCode of(int degree, int strength) {
    return MADE.computeIfAbsent(List.of(degree, strength), key -> new BchCode(degree, strength));
  }

  public int strength() {
    return strength;
  }

  public int parityBytes() {
    return parityBytes;
  }

  /** Multiplies a register by <i>x</i>. */
  void shift(long[] register) {
    long carry = register[0] >> (Long.SIZE - 1);
    for (int word = 0; word < words; word++) {
      long next = word + 1 < words ? register[word + 1] >>> (Long.SIZE - 1) : 0;
      register[word] = (register[word] << 1 | next) ^ (generator[word] & carry);
    }
  }

  /** Sets a register to the parity of the inverse of some bytes, eight at a time. */
  void divide(byte[] bytes, int from, int length, long[] register) {
    Arrays.fill(register, 0);
    int at = from + length % Long.BYTES;
    long first = 0;
    for (int i = from; i < at; i++) {
      first = first << Byte.SIZE | (~bytes[i] & 0xFF);
    }
    take(first, register);
    if (words == 2) {
      divideInTwoWords(bytes, at, from + length, register);
      return;
    }
    for (; at < from + length; at += Long.BYTES) {
      take(~BigEndian.getLong(bytes, at), register);
    }
  }

  private void take(long data, long[] register) {
    long top = register[0] ^ data;
    System.arraycopy(register, 1, register, 0, words - 1);
    register[words - 1] = 0;
    for (int place = 0; top != 0; place++, top >>>= Byte.SIZE) {
      int row = (place * VALUES + (int) (top & 0xFF)) * words;
      for (int word = 0; word < words; word++) {
        register[word] ^= remainders[row + word];
      }
    }
  }

  /**
   * The steps are written out, and the table's length is checked first, so that the compiler checks
   * no bounds.
   */
  private void divideInTwoWords(byte[] bytes, int from, int to, long[] register) {
    long[] table = remainders;
    if (table.length != 2 * Long.BYTES * VALUES) {
      throw new IllegalStateException("the register has " + words + " words");
    }
    long high = register[0];
    long low = register[1];
    for (int at = from; at < to; at += Long.BYTES) {
      long top = high ^ ~BigEndian.getLong(bytes, at);
      high = low;
      int a = rowOf(top, 0);
      int b = rowOf(top, 1);
      int c = rowOf(top, 2);
      int d = rowOf(top, 3);
      high ^= (table[a] ^ table[b]) ^ (table[c] ^ table[d]);
      low = (table[a + 1] ^ table[b + 1]) ^ (table[c + 1] ^ table[d + 1]);
      a = rowOf(top, 4);
      b = rowOf(top, 5);
      c = rowOf(top, 6);
      d = rowOf(top, 7);
      high ^= (table[a] ^ table[b]) ^ (table[c] ^ table[d]);
      low ^= (table[a + 1] ^ table[b + 1]) ^ (table[c + 1] ^ table[d + 1]);
    }
    register[0] = high;
    register[1] = low;
  }

  private static int rowOf(long top, int place) {
    return 2 * place * VALUES + ((int) Long.rotateRight(top, place * Byte.SIZE - 1) & (2 * 0xFF));
  }

  /**
   * Returns the coefficients, lowest first, of the least binary polynomial with the roots α to
   * α<sup>2t</sup>.
   */
  private static int[] generatorOf(GaloisField field, int strength) {
    BitSet roots = new BitSet();
    for (int odd = 1; odd < 2 * strength; odd += 2) {
      for (int root = odd; !roots.get(root); root = 2 * root % field.order) {
        roots.set(root);
      }
    }
    int[] product = new int[roots.cardinality() + 1];
    product[0] = 1;
    for (int root : roots.stream().toArray()) {
      for (int i = product.length - 1; i >= 0; i--) {
        product[i] = field.times(product[i], field.power(root)) ^ (i > 0 ? product[i - 1] : 0);
      }
    }
    return product;
  }
}
