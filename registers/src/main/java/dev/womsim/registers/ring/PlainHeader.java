package dev.womsim.registers.ring;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.word.Wide;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * The header of format 1: a fingerprint of the object, the generation, the state, and a cell that
 * commits them. It has no checksum, so a wrong cell of the state cannot be detected.
 */
final class PlainHeader implements HeaderFormat {
  private static final int GENERATION = 32;
  private static final int STATE = 80;

  private final long fingerprint;
  private final int words;
  private final long commit;

  PlainHeader(String identity, int words) {
    CRC32C crc = new CRC32C();
    crc.update(identity.getBytes(StandardCharsets.UTF_8));
    this.fingerprint = crc.getValue();
    this.words = words;
    this.commit = STATE + (long) words * Long.SIZE;
  }

  /** A header that counts as corrected may also be a torn or a half-erased one. */
  @Override
  public Optional<Header> read(int block, Memory cells) {
    int wrong =
        Long.bitCount(cells.readField(0, GENERATION) ^ fingerprint) + (cells.read(commit) ? 0 : 1);
    if (wrong > 1) {
      return Optional.empty();
    }
    long[] state = new long[words];
    Arrays.setAll(state, word -> cells.readField(STATE + (long) word * Long.SIZE, Long.SIZE));
    return Optional.of(
        new Header(
            block,
            cells.readField(GENERATION, STATE - GENERATION),
            Wide.ofWords(state),
            false,
            wrong == 1));
  }

  @Override
  public void write(Memory cells, long generation, BigInteger state) {
    cells.writeField(0, GENERATION, fingerprint);
    cells.writeField(GENERATION, STATE - GENERATION, generation);
    long[] stored = Wide.toWords(state, words);
    for (int word = 0; word < words; word++) {
      cells.writeField(STATE + (long) word * Long.SIZE, Long.SIZE, stored[word]);
    }
    cells.set(commit);
  }
}
