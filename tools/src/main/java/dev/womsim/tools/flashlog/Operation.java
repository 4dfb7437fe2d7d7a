package dev.womsim.tools.flashlog;

import org.jspecify.annotations.Nullable;

/**
 * What one line of a log asks of the chip.
 *
 * @param block its number, or {@link #NO_BLOCK}
 * @param offset bytes from the start of the block, or else of the chip
 * @param size bytes, or {@link #ONE_BLOCK}
 * @param data what is programmed, if the log has it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Operation(long line, Kind kind, long block, long offset, long size, byte @Nullable [] data) {
  static final long ONE_BLOCK = -1;
  static final long NO_BLOCK = -1;

  enum Kind {
    READ,
    PROGRAM,
    ERASE
  }
}
