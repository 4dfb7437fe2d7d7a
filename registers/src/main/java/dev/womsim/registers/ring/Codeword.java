package dev.womsim.registers.ring;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.word.Wide;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * A number in cells behind its CRC-32C, which corrects one wrong cell and detects two. The CRC also
 * covers a label that is not stored, so a codeword is valid only for those who know its label.
 */
public record Codeword(String label, int bits) {
  /** What the cells hold, and whether one of them was wrong. */
  public record Decoded(BigInteger value, boolean corrected) {}

  public long cells() {
    return (long) Integer.SIZE + bits;
  }

  /** Returns the cells for a value as one number, the first cell being its highest digit. */
  public BigInteger encode(BigInteger value) {
    return BigInteger.valueOf(checksum(bytesOf(value))).shiftLeft(bits).or(value);
  }

  /** Writes a value into the first cells of a clear memory. */
  public void write(Memory memory, BigInteger value) {
    Wide.writeAtOnce(memory.slice(0, cells()), encode(value));
  }

  /** Reads the first cells of a memory. Gives nothing if they are clear or beyond repair. */
  public Optional<Decoded> read(Memory memory) {
    BigInteger stored = Wide.read(memory.slice(0, cells()));
    if (stored.signum() == 0) {
      return Optional.empty();
    }
    BigInteger value = Wide.field(stored, 0, bits);
    long expected = stored.shiftRight(bits).longValue();
    byte[] bytes = bytesOf(value);
    int wrong = Long.bitCount(checksum(bytes) ^ expected);
    if (wrong <= 1) {
      return Optional.of(new Decoded(value, wrong == 1));
    }
    for (int bit = 0; bit < bits; bit++) {
      flip(bytes, bit);
      if (checksum(bytes) == expected) {
        return Optional.of(new Decoded(value.flipBit(bit), true));
      }
      flip(bytes, bit);
    }
    return Optional.empty();
  }

  /** The lowest byte comes first. */
  private byte[] bytesOf(BigInteger value) {
    byte[] bytes = new byte[(bits + Byte.SIZE - 1) / Byte.SIZE];
    IntStream.range(0, bits).filter(value::testBit).forEach(bit -> flip(bytes, bit));
    return bytes;
  }

  private long checksum(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(label.getBytes(StandardCharsets.UTF_8));
    crc.update(bytes);
    return crc.getValue();
  }

  private static void flip(byte[] bytes, int bit) {
    bytes[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
  }
}
