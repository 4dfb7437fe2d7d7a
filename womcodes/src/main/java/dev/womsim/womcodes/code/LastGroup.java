package dev.womsim.womcodes.code;

import java.util.Arrays;

/** Writes and reads the last group of a run whose data ends within it, and is filled with zeros. */
final class LastGroup {
  private static final byte[] NONE = {};

  /** Each thread's array. It is taken out while in use, as a code may be built on another. */
  private static final ThreadLocal<byte[]> SPARE = ThreadLocal.withInitial(() -> NONE);

  private LastGroup() {}

  static boolean write(WomCode code, byte[] data, long dataAt, int end, byte[] cells, long cellAt) {
    byte[] padded = padded(code, data, dataAt, end);
    boolean fits = code.write(padded, dataAt % Byte.SIZE, cells, cellAt);
    SPARE.set(padded);
    return fits;
  }

  static void read(WomCode code, byte[] cells, long cellAt, byte[] data, long dataAt, int end) {
    byte[] padded = padded(code, data, dataAt, end);
    code.read(cells, cellAt, padded, dataAt % Byte.SIZE);
    int from = (int) (dataAt / Byte.SIZE);
    System.arraycopy(padded, 0, data, from, end - from);
    SPARE.set(padded);
  }

  /** Returns the data from the byte in which the group begins, and then zeros. */
  private static byte[] padded(WomCode code, byte[] data, long dataAt, int end) {
    int size = (int) Bits.bytesFor(code.dataBits()) + 1;
    byte[] spare = SPARE.get();
    SPARE.set(NONE);
    byte[] padded = spare.length < size ? new byte[size] : spare;
    int from = (int) (dataAt / Byte.SIZE);
    System.arraycopy(data, from, padded, 0, end - from);
    Arrays.fill(padded, end - from, size, (byte) 0);
    return padded;
  }
}
