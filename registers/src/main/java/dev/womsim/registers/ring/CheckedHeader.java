package dev.womsim.registers.ring;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.word.Wide;
import java.math.BigInteger;
import java.util.Optional;

/**
 * The header of format 2: a {@link Codeword} of the generation and the state, and a {@link Flag}
 * that retires it. The first byte stays clear, since on NOR a bad block's mark goes there.
 */
final class CheckedHeader implements HeaderFormat {
  static final int GENERATION_BITS = 38;
  private static final int CODEWORD = Byte.SIZE;

  private final Codeword codeword;
  private final int stateBits;

  CheckedHeader(String identity, int stateBits) {
    this.codeword = new Codeword(identity, GENERATION_BITS + stateBits);
    this.stateBits = stateBits;
  }

  @Override
  public Optional<Header> read(int block, Memory cells) {
    return codeword
        .read(cells.from(CODEWORD))
        .map(
            word ->
                new Header(
                    block,
                    word.value().shiftRight(stateBits).longValue(),
                    Wide.field(word.value(), 0, stateBits),
                    true,
                    word.corrected()));
  }

  @Override
  public void write(Memory cells, long generation, BigInteger state) {
    codeword.write(
        cells.from(CODEWORD), BigInteger.valueOf(generation).shiftLeft(stateBits).or(state));
  }

  /**
   * Set once the next generation's header is whole. A block that will not erase keeps its header,
   * and without this it would pass for the live one if that were destroyed.
   */
  Flag retired(Memory cells) {
    return new Flag(cells, CODEWORD + codeword.cells());
  }
}
