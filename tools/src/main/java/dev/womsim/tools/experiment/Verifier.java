package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.nand.FlashException;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Remembers a 64-bit fingerprint of what each logical page should hold, and checks a drive by it.
 */
final class Verifier {
  private final long[] fingerprints;
  private final byte[] found;
  private final CRC32 low = new CRC32();
  private final CRC32C high = new CRC32C();

  Verifier(int logicalPages, int pageSize) {
    fingerprints = new long[logicalPages];
    found = new byte[pageSize];
    Arrays.fill(fingerprints, fingerprint(found));
  }

  void expect(int logicalPage, byte[] page) {
    fingerprints[logicalPage] = fingerprint(page);
  }

  /** Checks bytes that were read from a drive. */
  void check(int logicalPage, byte[] page, String when) {
    if (fingerprint(page) != fingerprints[logicalPage]) {
      throw new FlashException(
          "logical page "
              + logicalPage
              + " reads back wrong "
              + when
              + ": the scheme is faulty, so its figures are withheld");
    }
  }

  void check(int logicalPage, Drive drive, String when) {
    drive.read((long) logicalPage * found.length, found, 0, found.length);
    check(logicalPage, found, when);
  }

  void checkAll(Drive drive, String when) {
    for (int page = 0; page < fingerprints.length; page++) {
      check(page, drive, when);
    }
  }

  private long fingerprint(byte[] page) {
    low.reset();
    low.update(page);
    high.reset();
    high.update(page);
    return high.getValue() << Integer.SIZE | low.getValue();
  }
}
