package dev.womsim.registers.store;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.ring.Codeword;
import dev.womsim.registers.ring.Flag;
import dev.womsim.registers.word.Wide;
import java.math.BigInteger;
import java.util.Optional;

/**
 * An entry of a store's log: a {@link Flag} that commits it, and a {@link Codeword} of these
 * fields. A slot's first entry is followed by its name, and each further one by an {@link Extent}.
 *
 * @param slot the number of the value, in the order of their making
 * @param unary whether the value is a counter that goes up by one
 * @param heat how often the value has been written of late
 * @param cells those that follow the entry and belong to it
 * @param value the value while those are clear
 */
record Entry(int slot, boolean unary, int heat, int cells, long value) {
  private static final int SLOT_BITS = 8;
  private static final int HEAT_BITS = 15;
  private static final int CELLS_BITS = 16;
  private static final Codeword CODEWORD =
      new Codeword("entry", SLOT_BITS + 1 + HEAT_BITS + CELLS_BITS + Long.SIZE);

  static final int MOST_SLOTS = 1 << SLOT_BITS;
  static final int MOST_HEAT = (1 << HEAT_BITS) - 1;
  static final int MOST_CELLS = (1 << CELLS_BITS) - 1;
  static final long SIZE = Flag.CELLS + CODEWORD.cells();

  static Flag commitOf(Memory place) {
    return new Flag(place, 0);
  }

  static Optional<Codeword.Decoded> codewordOf(Memory place) {
    return CODEWORD.read(place.from(Flag.CELLS));
  }

  static Entry of(BigInteger fields) {
    long high = fields.shiftRight(Long.SIZE).longValue();
    return new Entry(
        (int) (high >>> (1 + HEAT_BITS + CELLS_BITS)),
        (high >>> (HEAT_BITS + CELLS_BITS) & 1) == 1,
        (int) (high >>> CELLS_BITS & MOST_HEAT),
        (int) (high & MOST_CELLS),
        fields.longValue());
  }

  /** Writes the entry, and then commits it. */
  void write(Memory place) {
    long high = (((long) slot << 1 | (unary ? 1 : 0)) << HEAT_BITS | heat) << CELLS_BITS | cells;
    CODEWORD.write(place.from(Flag.CELLS), Wide.ofWords(value, high));
    commitOf(place).set();
  }
}
