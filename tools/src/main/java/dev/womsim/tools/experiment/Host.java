package dev.womsim.tools.experiment;

import dev.womsim.device.bytes.LittleEndian;
import dev.womsim.device.ftl.Calibration;
import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.nand.Chip;
import dev.womsim.tools.counting.Calibrated;
import dev.womsim.tools.counting.WriteSizes;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.workload.Contents;
import dev.womsim.tools.workload.PageWrite;
import dev.womsim.tools.workload.ReadAhead;
import dev.womsim.tools.workload.Skew;
import dev.womsim.tools.workload.WriteStream;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a workload to a drive and, if asked, verifies it. It keeps no copy of the data: where it
 * needs a page's old bytes, it reads them from the drive, and those reads are no part of the
 * results.
 */
final class Host implements Closeable {
  /** Verifying reads all pages each time the drive has been written so many times over. */
  private static final int FILLS_BETWEEN_SWEEPS = 2;

  /** The bits of one write in so many are counted. */
  private static final int SAMPLING = 61;

  private final Chip chip;
  private final HostDrive hostDrive;
  private final int logicalPages;
  private final WriteStream stream;

  private final Contents contents;

  /** They stand in for those in counts mode. */
  private final @Nullable WriteSizes sizes;

  private final @Nullable Verifier verifier;
  private final PageWrite next = new PageWrite();

  private final byte[] page;
  private final byte[] old;
  private final PrefillTurnover turnover;
  private final Skew skew;
  private long writes;
  private long bytesWritten;
  private long sampledBytes;
  private long sampledOnes;
  private long ownReads;

  Host(Setup setup, Chip chip, HostDrive hostDrive, Optional<Calibrated> counting)
      throws IOException {
    this.chip = chip;
    this.hostDrive = hostDrive;
    this.turnover = new PrefillTurnover(setup, chip);
    this.logicalPages = setup.size().filledPages();
    this.skew = new Skew(logicalPages);
    this.page = new byte[chip.geometry().pageSize()];
    this.old = new byte[page.length];
    // Two generators, so that another data model leaves the addresses as they are.
    SplittableRandom random = new SplittableRandom(setup.seed());
    SplittableRandom forData = random.split();
    this.contents = new Contents(setup.data(), setup.churn(), forData);
    this.sizes = counting.map(scheme -> scheme.sizes(forData)).orElse(null);
    this.verifier = setup.verify() ? new Verifier(hostDrive) : null;
    WriteStream own = setup.workload().open(logicalPages, page.length, random.split());
    this.stream = readsAhead(setup) ? new ReadAhead(own, contents, page.length) : own;
  }

  /** That takes a spare core for each scheme, and writes that never need their page's old bytes. */
  private static boolean readsAhead(Setup setup) {
    return setup.hasCells()
        && 2 * setup.schemes().size() <= Runtime.getRuntime().availableProcessors()
        && setup.churn() == 1
        && !setup.hasRealContents()
        && !setup.writesPartsOfPages();
  }

  /** Writes the next logical page of a drive that is being filled in order. */
  void prefillNext() {
    int logicalPage = (int) writes;
    if (sizes == null) {
      contents.make(logicalPage, page, 0, page.length);
      write(logicalPage, page, 0, page.length);
    } else {
      hostDrive.drive().count(logicalPage, true, sizes.ofPrefill(logicalPage), 0);
      writes++;
    }
    bytesWritten += page.length;
  }

  void writeNext() throws IOException {
    for (stream.next(next); next.trimmedPages() > 0; stream.next(next)) {
      trim(next.page(), next.trimmedPages());
    }
    skew.count(next.page());
    DriveCounts before = turnover.awaits(next.page()) ? hostDrive.counts() : null;
    if (sizes == null) {
      writeContents();
    } else {
      count(sizes.of(next));
    }
    if (before != null) {
      DriveCounts done = hostDrive.counts().since(before);
      turnover.afterWrite(next.page(), done.inPlaceWrites() > done.unchangedWrites());
    }
    bytesWritten += next.to() - next.from();
    while (stream.nextTrim(next)) {
      trim(next.page(), next.trimmedPages());
    }
  }

  private void count(Calibration.Sizes of) {
    boolean isWhole = next.changedTo(page.length) - next.changedFrom() == page.length;
    hostDrive.drive().count(next.page(), isWhole, of, next.hint());
    writes++;
    sampledBytes += page.length;
    sampledOnes += page.length * Byte.SIZE - of.zeroBits();
  }

  private void writeContents() {
    boolean partial = next.to() - next.from() < page.length;
    if (contents.dependOnOldBytes() || (partial && verifier != null)) {
      readOld(next.page());
    }
    byte[] bytes = next.made();
    if (bytes == null) {
      bytes = page;
      contents.apply(next, bytes);
    }
    write(next.page(), bytes, next.changedFrom(), next.changedTo(page.length));
    if (sampledBytes == 0 || writes % SAMPLING == 0) {
      sampledBytes += next.to() - next.from();
      sampledOnes += onesIn(bytes, next.from(), next.to());
    }
  }

  private static int onesIn(byte[] bytes, int from, int to) {
    int ones = 0;
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      ones += Long.bitCount(LittleEndian.getLong(bytes, at));
    }
    for (; at < to; at++) {
      ones += Integer.bitCount(bytes[at] & 0xFF);
    }
    return ones;
  }

  boolean isSkewed() {
    return skew.isMarked();
  }

  boolean hasMixedPages() {
    return turnover.isDone();
  }

  /** Estimates the share of 0 bits in the workload's data. */
  double zeroShare() {
    return 1 - (double) sampledOnes / sampledBytes / Byte.SIZE;
  }

  /** Returns the chip's reads that only the host's own needs caused. */
  long ownReads() {
    return ownReads + hostDrive.ownReads();
  }

  /** Returns the bytes of all finished writes, as the workload asked for them. */
  long bytesWritten() {
    return bytesWritten;
  }

  /** Counts the pages that faults have left unreadable. */
  int unreadablePages() {
    int pages = hostDrive.mayLosePages() ? logicalPages : 0;
    return (int)
        IntStream.range(0, pages)
            .filter(one -> !hostDrive.read(hostDrive.drive(), one, page))
            .count();
  }

  /** Checks all pages, and again on a drive that knows nothing but the chip's cells. */
  void verifyFinally() {
    if (verifier != null) {
      verifier.checkAll(hostDrive.drive(), "at the end of the run");
      verifier.checkAll(hostDrive.rebuilt(), "after rebuilding the drive from the chip");
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  /** A page that is lost has the bytes of the one before it stand in for its own. */
  private void readOld(int logicalPage) {
    long reads = chip.counts().reads();
    if (hostDrive.read(hostDrive.drive(), logicalPage, old)) {
      System.arraycopy(old, 0, page, 0, page.length);
      if (verifier != null) {
        verifier.check(logicalPage, page, "before a write");
      }
    }
    ownReads += chip.counts().reads() - reads;
  }

  private void trim(int first, int pages) {
    if (verifier != null) {
      verifier.allowTrim(first, pages);
    }
    hostDrive.trim(first, pages);
    if (sizes != null) {
      sizes.trim(first, pages);
    }
    for (int one = first; sizes == null && one < first + pages; one++) {
      contents.forget(one, page.length);
    }
    if (verifier != null) {
      verifier.confirm();
    }
  }

  private void write(int logicalPage, byte[] bytes, int from, int to) {
    if (verifier != null) {
      verifier.allow(logicalPage, bytes);
    }
    try {
      hostDrive.write(logicalPage, bytes, from, to, next.hint());
    } catch (UnreadablePageException e) {
      if (!hostDrive.mayLosePages()) {
        throw e;
      }
      hostDrive.write(logicalPage, bytes, 0, page.length, next.hint());
    }
    writes++;
    if (verifier != null) {
      long reads = chip.counts().reads();
      verifier.confirm();
      verifier.check(logicalPage, hostDrive.drive(), "right after its write");
      if (writes % ((long) FILLS_BETWEEN_SWEEPS * logicalPages) == 0) {
        verifier.checkAll(hostDrive.drive(), "during the run");
      }
      ownReads += chip.counts().reads() - reads;
    }
  }
}
