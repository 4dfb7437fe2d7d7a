package dev.womsim.womcodes.scheme;

import dev.womsim.device.bytes.LittleEndian;
import dev.womsim.device.ftl.DamagedSlotException;
import java.util.zip.CRC32C;

/** CRC-32C for logs of versions, where four erased bytes mean that no entry is there. */
final class Checksums {
  static final int NO_ENTRY = -1;

  private final CRC32C crc = new CRC32C();

  static int get(byte[] slot, int at) {
    return LittleEndian.getInt(slot, at);
  }

  static void put(byte[] slot, int at, int checksum) {
    LittleEndian.setInt(slot, at, checksum);
  }

  static void requireRoom(String scheme, int spareBytes, int needed) {
    if (spareBytes < needed) {
      throw new IllegalArgumentException(
          scheme
              + " does not fit: it has no room for its checksums; raise the spare size by at least "
              + (needed - spareBytes));
    }
  }

  /** Returns a checksum that is never {@link #NO_ENTRY}. */
  int of(byte[] bytes, int length) {
    begin();
    add(bytes, 0, length);
    return end();
  }

  void begin() {
    crc.reset();
  }

  void add(byte[] bytes, int offset, int length) {
    crc.update(bytes, offset, length);
  }

  int end() {
    int checksum = (int) crc.getValue();
    return checksum == NO_ENTRY ? 0 : checksum;
  }

  static void verify(int found, int expected) {
    if (found != expected) {
      throw new DamagedSlotException("the cells do not match their checksum");
    }
  }
}
