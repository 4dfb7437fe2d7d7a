package dev.womsim.registers.ring;

import dev.womsim.registers.memory.Memory;
import java.math.BigInteger;
import java.util.Optional;

/** A way to keep a {@link Header} in a block's first cells. Both ways take the same number. */
interface HeaderFormat {
  /** The cells of a header beside those of its state. */
  int FIXED_CELLS = 81;

  /** Returns the header that a block has, with one wrong cell corrected where that is possible. */
  Optional<Header> read(int block, Memory cells);

  /** Writes a header so that it counts either whole or not at all. */
  void write(Memory cells, long generation, BigInteger state);
}
