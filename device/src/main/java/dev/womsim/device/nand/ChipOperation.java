package dev.womsim.device.nand;

import java.util.Optional;

/**
 * Something that a chip has done, or has failed to do, as a listener hears of it.
 *
 * @param page 0 for an operation on a whole block
 * @param column the first byte within the page; 0 for an operation on a whole block
 * @param length the bytes read or programmed: 1 for a cell, from the first to the last for several,
 *     and 0 for a whole block
 * @param failure the refusal, the bad block or the power cut that the caller gets, if any
 */
public record ChipOperation(
    Kind kind, int block, int page, int column, int length, Optional<FlashException> failure) {
  /** The methods of {@link Chip} and {@link BlockCells} that reach cells. */
  public enum Kind {
    READ,
    PROGRAM,
    ERASE,
    MARK_BAD,
    READ_CELL,
    PROGRAM_CELL
  }
}
