package dev.womsim.registers.store;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.ring.Codeword;
import dev.womsim.registers.word.Widths;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** The {@link Codeword} that gives a slot its name, its type and its width. */
final class Definition {
  private static final int WIDTH_BITS = 6;

  private Definition() {}

  static int cellsFor(StoredValue value) {
    return Integer.SIZE + Byte.SIZE * (value.name().length() + 1);
  }

  static void write(Memory place, StoredValue value) {
    byte[] bytes =
        Arrays.copyOf(value.name().getBytes(StandardCharsets.US_ASCII), value.name().length() + 1);
    bytes[bytes.length - 1] =
        (byte) (StoredValue.TYPES.indexOf(value.type()) << WIDTH_BITS | (value.bits() - 1));
    codewordIn(place).write(place, new BigInteger(1, bytes));
  }

  static Optional<Codeword.Decoded> codewordOf(Memory place) {
    return codewordIn(place).read(place);
  }

  static StoredValue of(BigInteger fields, long value) {
    byte[] bytes = fields.toByteArray();
    int last = bytes[bytes.length - 1] & 0xFF;
    return new StoredValue(
        new String(bytes, 0, bytes.length - 1, StandardCharsets.US_ASCII),
        StoredValue.TYPES.get(last >>> WIDTH_BITS),
        (int) (last & Widths.largest(WIDTH_BITS)) + 1,
        value);
  }

  private static Codeword codewordIn(Memory place) {
    return new Codeword("name", (int) place.cells() - Integer.SIZE);
  }
}
