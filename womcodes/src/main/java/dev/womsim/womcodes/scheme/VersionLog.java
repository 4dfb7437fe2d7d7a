package dev.womsim.womcodes.scheme;

import dev.womsim.device.bytes.LittleEndian;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;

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

  private final Cells cells;
  private final int pageSize;

  private final Checksums checksums = new Checksums();

  /** Where versions must end. */
  private final int limit;

  private int newest;
  private int usedBytes;
  private boolean damaged;

  VersionLog(Cells cells, int pageSize) {
    this(cells, pageSize, pageSize);
  }

  private VersionLog(Cells cells, int pageSize, int limit) {
    this.cells = cells;
    this.pageSize = pageSize;
    this.limit = limit;
  }

  /**
   * Returns a log of uncoded versions that may go on past the data area, as far as offsets reach.
   */
  static VersionLog reachingIntoSpare(int pageSize) {
    return new VersionLog(Cells.UNCODED, pageSize, Character.MAX_VALUE + 1);
  }

  /** Finds the newest entry of a slot, and tells whether there is one and the log is sound. */
  boolean open(byte[] slot) {
    start(slot);
    while (next(slot)) {}
    return isSound(slot);
  }

  /** Steps to the next entry. Returns false at the end of the log, or at an impossible entry. */
  boolean next(byte[] slot) {
    if (newest - ENTRY_BYTES < usedBytes
        || Checksums.get(slot, newest - ENTRY_BYTES + CHECKSUM) == Checksums.NO_ENTRY) {
      return false;
    }
    newest -= ENTRY_BYTES;
    int length = length(slot);
    long end = offset(slot) + (length == PLAIN ? pageSize : cells.size(length));
    damaged = length >= pageSize || end > Math.min(limit, newest);
    usedBytes = Math.max(usedBytes, (int) end);
    return !damaged;
  }

  /** Tells whether the steps so far have met an entry, and no impossible one. */
  boolean isSound(byte[] slot) {
    return !damaged && newest < slot.length;
  }

  int offset(byte[] slot) {
    return LittleEndian.getChar(slot, newest + OFFSET);
  }

  int length(byte[] slot) {
    return LittleEndian.getChar(slot, newest + LENGTH);
  }

  int checksum(byte[] slot) {
    return Checksums.get(slot, newest + CHECKSUM);
  }

  /** Returns where the cells begin that no version has used. */
  int usedBytes() {
    return usedBytes;
  }

  /** Tells whether a further version and its entry would stay apart and within the limit. */
  boolean hasRoom(int offset, int length) {
    long end = Math.max(usedBytes, offset + cells.size(length));
    return end <= Math.min(limit, newest - ENTRY_BYTES);
  }

  /** Begins with an erased slot. */
  void start(byte[] slot) {
    newest = slot.length;
    usedBytes = 0;
    damaged = false;
  }

  /** Adds an entry for a version's bytes. The log must be opened again before any other use. */
  void add(byte[] slot, int offset, int length, byte[] version, int bytes) {
    newest -= ENTRY_BYTES;
    LittleEndian.setChar(slot, newest + OFFSET, (char) offset);
    LittleEndian.setChar(slot, newest + LENGTH, (char) length);
    Checksums.put(slot, newest + CHECKSUM, checksumOf(slot, version, bytes));
  }

  /**
   * Returns the checksum that the newest entry should have. It covers all offsets and lengths too,
   * since damage to an old one could end the list early, at a version that is whole but stale.
   */
  int checksumOf(byte[] slot, byte[] version, int bytes) {
    checksums.begin();
    checksums.add(version, 0, bytes);
    for (int entry = newest; entry < slot.length; entry += ENTRY_BYTES) {
      checksums.add(slot, entry + OFFSET, CHECKSUM - OFFSET);
    }
    return checksums.end();
  }

  /** Tells whether no tear or flip has left anything between the versions and the entries. */
  boolean isRestErased(byte[] slot) {
    return Polarity.isErased(slot, usedBytes, newest - usedBytes);
  }

  /** Erases the last entry, sound or not, unless it is the only one. */
  boolean dropNewest(byte[] slot) {
    open(slot);
    if (newest >= slot.length - ENTRY_BYTES) {
      return false;
    }
    Arrays.fill(slot, newest, newest + ENTRY_BYTES, Polarity.ERASED);
    return true;
  }
}
