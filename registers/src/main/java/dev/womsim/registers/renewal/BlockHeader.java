package dev.womsim.registers.renewal;

import dev.womsim.registers.memory.Memory;
import java.nio.charset.StandardCharsets;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;

/**
 * The cells at the start of a block that make it an object's: a fingerprint of the algorithm, the
 * generation, the state at the start, and a cell that commits them all. Of the committed blocks,
 * the highest generation counts. An erase only clears cells, so a half-erased block cannot outrank
 * it.
 */
record BlockHeader(long fingerprint, int stateWords) {
  private static final int FINGERPRINT = 0;
  private static final int GENERATION = 32;
  private static final int STATE = 80;

  static BlockHeader of(String identity, int stateWords) {
    CRC32C crc = new CRC32C();
    crc.update(identity.getBytes(StandardCharsets.UTF_8));
    return new BlockHeader(crc.getValue(), stateWords);
  }

  long cells() {
    return STATE + (long) stateWords * Long.SIZE + 1;
  }

  void write(Memory block, long generation, long[] state) {
    block.writeField(FINGERPRINT, GENERATION - FINGERPRINT, fingerprint);
    block.writeField(GENERATION, STATE - GENERATION, generation);
    for (int word = 0; word < stateWords; word++) {
      block.writeField(STATE + (long) word * Long.SIZE, Long.SIZE, state[word]);
    }
    block.set(cells() - 1);
  }

  boolean isCommitted(Memory block) {
    return block.read(cells() - 1)
        && block.readField(FINGERPRINT, GENERATION - FINGERPRINT) == fingerprint;
  }

  long generation(Memory block) {
    return block.readField(GENERATION, STATE - GENERATION);
  }

  long[] state(Memory block) {
    return LongStream.range(0, stateWords)
        .map(word -> block.readField(STATE + word * Long.SIZE, Long.SIZE))
        .toArray();
  }

  /**
   * Returns how many cells of the fingerprint are set, which is all that a stopped first write
   * leaves.
   */
  int fingerprintCellsSet(Memory block) {
    return Long.bitCount(block.readField(FINGERPRINT, GENERATION - FINGERPRINT) & fingerprint);
  }
}
