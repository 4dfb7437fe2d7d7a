package dev.womsim.womcodes.scheme;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Lists the versions in a slot. Versions grow from the slot's start and entries from its end,
 * through the spare bytes and on into the data area, so nothing but cells limits their number.
 *
 * <p>An entry is the version's offset, its compressed length and its checksum. A length of {@link
 * #PLAIN} stands for a page that is stored as it is.
 */
final class VersionLog {
  static final int ENTRY_BYTES = 8;
  static final int PLAIN = 0;

  private static final int OFFSET = 0;
  private static final int LENGTH = 2;
  private static final int CHECKSUM = 4;
  private static final VarHandle CHAR =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);

  private final Cells cells;
  private final int pageSize;

  private int newest;
  private int usedBytes;

  VersionLog(Cells cells, int pageSize) {
    this.cells = cells;
    this.pageSize = pageSize;
  }

  /** Finds the newest entry of a slot, and tells whether there is one and the log is sound. */
  boolean open(byte[] slot) {
    start(slot);
    while (newest - ENTRY_BYTES >= usedBytes
        && Checksums.get(slot, newest - ENTRY_BYTES + CHECKSUM) != Checksums.NO_ENTRY) {
      newest -= ENTRY_BYTES;
      int length = length(slot);
      long end = offset(slot) + (length == PLAIN ? pageSize : cells.size(length));
      if (length >= pageSize || end > Math.min(pageSize, newest)) {
        return false;
      }
      usedBytes = Math.max(usedBytes, (int) end);
    }
    return newest < slot.length;
  }

  int offset(byte[] slot) {
    return (char) CHAR.get(slot, newest + OFFSET);
  }

  int length(byte[] slot) {
    return (char) CHAR.get(slot, newest + LENGTH);
  }

  int checksum(byte[] slot) {
    return Checksums.get(slot, newest + CHECKSUM);
  }

  /** Returns where the cells begin that no version has used. */
  int usedBytes() {
    return usedBytes;
  }

  /** Tells whether a further version and its entry would stay apart and within the data area. */
  boolean hasRoom(int offset, int length) {
    long end = Math.max(usedBytes, offset + cells.size(length));
    return end <= Math.min(pageSize, newest - ENTRY_BYTES);
  }

  /** Begins with an erased slot. */
  void start(byte[] slot) {
    newest = slot.length;
    usedBytes = 0;
  }

  /** Adds an entry. The log must be opened again before it is asked anything. */
  void add(byte[] slot, int offset, int length, int checksum) {
    int entry = newest - ENTRY_BYTES;
    CHAR.set(slot, entry + OFFSET, (char) offset);
    CHAR.set(slot, entry + LENGTH, (char) length);
    Checksums.put(slot, entry + CHECKSUM, checksum);
  }
}
