package dev.womsim.registers.store;

import dev.womsim.registers.ObjectType;
import dev.womsim.registers.word.Widths;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A named value of a {@link RegisterStore}, as it was at one moment.
 *
 * @param name 1 to 32 letters, digits and {@code _ . / : -} of ASCII, the first being no {@code -}
 * @param type {@link ObjectType#REGISTER}, {@link ObjectType#COUNTER} or {@link ObjectType#MAX}
 * @param bits 1 to 64
 * @param value unsigned
 */
public record StoredValue(String name, ObjectType type, int bits, long value) {
  /** The types that a store has, in the order of their numbers in the cells. */
  static final List<ObjectType> TYPES =
      List.of(ObjectType.REGISTER, ObjectType.COUNTER, ObjectType.MAX);

  private static final Pattern NAME = Pattern.compile("[\\w./:][\\w./:-]{0,31}");

  /** Refuses what a store cannot hold with an {@link IllegalArgumentException}. */
  public StoredValue {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "the name '"
              + name
              + "' is impossible: use 1 to 32 ASCII letters, digits and _ . / : -, with no - first");
    }
    if (!TYPES.contains(type)) {
      throw new IllegalArgumentException("a store has no such type: use register, counter or max");
    }
    if (bits < 1 || bits > Long.SIZE) {
      throw new IllegalArgumentException(bits + " bits are impossible: use 1 to 64");
    }
    if (Widths.of(value) > bits) {
      throw new IllegalArgumentException(
          Long.toUnsignedString(value)
              + " does not fit in the "
              + bits
              + " bits of '"
              + name
              + "': use 0 to "
              + Long.toUnsignedString(-1L >>> (Long.SIZE - bits)));
    }
  }

  StoredValue with(long other) {
    return new StoredValue(name, type, bits, other);
  }
}
