package dev.womsim.device.ftl.format;

import dev.womsim.device.nand.Polarity;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/**
 * What a label can add after its first copy, in format 2. In the newest slot it says that all
 * earlier writes were whole.
 *
 * @param readOnly whether the drive has ended there
 * @param parity of all other tags, two words a column
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Seal(boolean readOnly, long[] parity) {
  private static final byte FLUSHED = 'F';
  private static final byte READ_ONLY = 'R';
  private static final int FIXED_BYTES = 2 + Integer.BYTES;
  private static final int COLUMN_BYTES = 2 * Long.BYTES;

  /** Returns the columns that fit beside a label, or less than 0 if no seal does. */
  public static int mostColumns(Label label, int pageSize) {
    return Math.min(0xFF, Math.floorDiv(pageSize - label.size() - FIXED_BYTES, COLUMN_BYTES));
  }

  public static Optional<Seal> parse(Label label, byte[] page) {
    int at = label.size();
    if (mostColumns(label, page.length) < 0 || (page[at] != FLUSHED && page[at] != READ_ONLY)) {
      return Optional.empty();
    }
    ByteBuffer fields = ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN).position(at + 2);
    int columns = Byte.toUnsignedInt(page[at + 1]);
    int end = at + 2 + columns * COLUMN_BYTES;
    if (columns > mostColumns(label, page.length)
        || fields.getInt(end) != Label.checksum(page, at, end)) {
      return Optional.empty();
    }
    long[] parity = new long[2 * columns];
    fields.asLongBuffer().get(parity);
    return Optional.of(new Seal(page[at] == READ_ONLY, parity));
  }

  /** Adds this to a label's page, over any further copies in its way. */
  public void addTo(Label label, byte[] page) {
    ByteBuffer fields = ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN).position(label.size());
    fields.put(readOnly ? READ_ONLY : FLUSHED).put((byte) (parity.length / 2));
    Arrays.stream(parity).forEach(fields::putLong);
    fields.putInt(Label.checksum(page, label.size(), fields.position()));
  }

  /** Counts the marks in a seal's spare bytes, from an offset on. It stands while they are even. */
  public static int marksIn(byte[] cells, int from) {
    int marks = 0;
    while (from + marks < cells.length && cells[from + marks] != Polarity.ERASED) {
      marks++;
    }
    return marks;
  }
}
