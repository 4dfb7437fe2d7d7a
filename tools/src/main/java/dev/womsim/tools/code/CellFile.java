package dev.womsim.tools.code;

import dev.womsim.device.nand.FlashException;
import dev.womsim.womcodes.code.WomCode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * A file that is nothing but a code's cells, in the papers' polarity. They hold the data's length,
 * its CRC-32C, the data and zeros: as many bytes as that code can fit into the file.
 */
public final class CellFile {
  /** The largest file of cells, and of data. */
  public static final int MAX_BYTES = 1 << 28;

  private static final int HEAD = 2 * Integer.BYTES;

  private CellFile() {}

  /** Returns erased cells for so many bytes of data. */
  public static byte[] erased(WomCode code, int dataBytes) {
    long size = code.encodedSize(HEAD + dataBytes);
    if (size > MAX_BYTES) {
      throw new IllegalArgumentException(
          code.name()
              + " would make "
              + size
              + " bytes of cells, past the limit of "
              + MAX_BYTES
              + ": use a smaller file");
    }
    return new byte[(int) size];
  }

  /** Returns the most data that cells hold, which is negative if they are too few for any. */
  public static int capacity(WomCode code, byte[] cells) {
    int fits = 0;
    for (int step = MAX_BYTES; step > 0; step /= 2) {
      fits += code.encodedSize(fits + step) <= cells.length ? step : 0;
    }
    return fits - HEAD;
  }

  /** Writes data over cells. If it throws, they are of no further use. */
  public static void encode(WomCode code, byte[] data, byte[] cells) {
    int capacity = capacity(code, cells);
    if (data.length > capacity) {
      throw new IllegalArgumentException(
          "these cells hold "
              + Math.max(0, capacity)
              + " bytes under "
              + code.name()
              + ", not "
              + data.length
              + ": start again with --capacity "
              + data.length
              + " or more");
    }
    byte[] message =
        ByteBuffer.allocate(HEAD + capacity)
            .putInt(data.length)
            .putInt(checksum(data))
            .put(data)
            .array();
    if (!code.encode(message, message.length, cells, 0)) {
      throw new FlashException(
          "the data does not fit over these cells: "
              + code.name()
              + " is made for "
              + code.sureWrites()
              + " writes, and they need an erase; leave out --over");
    }
  }

  public static byte[] decode(WomCode code, byte[] cells) {
    int capacity = capacity(code, cells);
    if (capacity >= 0) {
      byte[] message = new byte[HEAD + capacity];
      code.decode(cells, 0, message, message.length);
      ByteBuffer head = ByteBuffer.wrap(message);
      int length = head.getInt();
      byte[] data =
          Arrays.copyOfRange(message, HEAD, HEAD + Math.max(0, Math.min(length, capacity)));
      if (length == data.length && head.getInt() == checksum(data)) {
        return data;
      }
    }
    throw new FlashException(
        "these cells hold no data under " + code.name() + ": name the code that wrote them");
  }

  /** Inverted, so that erased cells do not pass for an empty file. */
  private static int checksum(byte[] data) {
    CRC32C crc = new CRC32C();
    crc.update(data);
    return ~(int) crc.getValue();
  }
}
