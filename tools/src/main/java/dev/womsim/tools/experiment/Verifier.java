package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.nand.FlashException;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Remembers a 64-bit fingerprint of what each logical page should hold, and checks a drive by it.
 *
 * <p>A run checks all pages each time the drive has been written twice over. Where an unreadable
 * page is only counted, the host's next write replaces all of it.
 */
final class Verifier {
  private final HostDrive hostDrive;
  private final long[] fingerprints;
  private final byte[] found;
  private final CRC32 low = new CRC32();
  private final CRC32C high = new CRC32C();

  private final long ofZeros;

  // The write or trim under way. If it wears the drive out, its pages may hold the old bytes or the
  // new.
  private int changing;
  private int changingEnd;
  private long next;

  Verifier(HostDrive hostDrive) {
    this.hostDrive = hostDrive;
    fingerprints = new long[hostDrive.drive().logicalPages()];
    found = new byte[hostDrive.drive().pageSize()];
    ofZeros = fingerprint(found);
    Arrays.fill(fingerprints, ofZeros);
  }

  /** Tells of a write that is about to be made. */
  void allow(int logicalPage, byte[] page) {
    changing = logicalPage;
    changingEnd = logicalPage + 1;
    next = fingerprint(page);
  }

  void allowTrim(int first, int pages) {
    changing = first;
    changingEnd = first + pages;
    next = ofZeros;
  }

  /** Tells that it was made. */
  void confirm() {
    Arrays.fill(fingerprints, changing, changingEnd, next);
    changingEnd = changing;
  }

  /** Checks bytes that were read from a drive. */
  void check(int logicalPage, byte[] page, String when) {
    long fingerprint = fingerprint(page);
    if (fingerprint != fingerprints[logicalPage]
        && !(logicalPage >= changing && logicalPage < changingEnd && fingerprint == next)) {
      throw new FlashException(
          "logical page "
              + logicalPage
              + " reads back wrong "
              + when
              + ": the scheme is faulty, so its figures are withheld");
    }
  }

  void check(int logicalPage, Drive drive, String when) {
    if (hostDrive.read(drive, logicalPage, found)) {
      check(logicalPage, found, when);
    }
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
