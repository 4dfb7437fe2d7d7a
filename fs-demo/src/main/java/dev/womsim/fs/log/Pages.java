package dev.womsim.fs.log;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.UnreadablePageException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The drive as whole pages: which are in use, and which free ones the drive still carries. */
public final class Pages {
  private static final int NONE = -1;

  private final Drive drive;
  private final BitSet used = new BitSet();

  /** Free but not trimmed. A trim costs a write, which a page that is soon taken again spares. */
  private final BitSet stale = new BitSet();

  private int free;
  private int staleCount;

  /** A second copy of metadata that is yet to be written. Every other change writes it first. */
  private final byte[] waitingCopy;

  private int waitingPage = NONE;

  /** No page below this one is free. */
  private int lowestFree;

  /** Every page starts out stale, since a power cut may have come before its trim. */
  public Pages(Drive drive) {
    this.drive = drive;
    this.waitingCopy = new byte[drive.pageSize()];
    this.free = drive.logicalPages();
    stale.set(0, free);
    staleCount = free;
    claim(new Run(Superblock.PAGE, 1));
  }

  public int size() {
    return drive.pageSize();
  }

  public int count() {
    return drive.logicalPages();
  }

  public int free() {
    return free;
  }

  public int stale() {
    return staleCount;
  }

  public void read(int page, byte[] into) {
    drive.read((long) page * size(), into, 0, size());
  }

  /** Returns nothing for a page that is damaged, or that the drive does not have. */
  public Optional<ByteBuffer> tryRead(int page) {
    try {
      return page >= 0 && page < count() ? Optional.of(readVital(page)) : Optional.empty();
    } catch (Damage e) {
      return Optional.empty();
    }
  }

  /** Reads a page without which the file system cannot be mounted. */
  ByteBuffer readVital(int page) {
    byte[] bytes = new byte[size()];
    try {
      read(page, bytes);
    } catch (UnreadablePageException e) {
      throw new Damage("its metadata cannot be read (" + e.getMessage() + ")");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  public void write(int page, byte[] from) {
    catchUp();
    drive.write((long) page * size(), from, 0, size());
  }

  /** Writes a page that a power cut must leave with its old or its new contents. */
  public void writeSafely(int page, byte[] from) {
    catchUp();
    writeWhole(page, from);
  }

  /**
   * Writes the first of two copies safely, and leaves the second for the next change of another
   * kind. So no page that an outdated second copy gives to a file is overwritten or trimmed.
   */
  void writeFirstCopy(int first, int second, byte[] from) {
    if (second != waitingPage) {
      catchUp();
    }
    writeWhole(first, from);
    waitingPage = second;
    System.arraycopy(from, 0, waitingCopy, 0, size());
  }

  private void catchUp() {
    if (waitingPage != NONE) {
      writeWhole(waitingPage, waitingCopy);
      waitingPage = NONE;
    }
  }

  private void writeWhole(int page, byte[] from) {
    if (drive.scheme().survivesTornProgram()) {
      drive.write((long) page * size(), from, 0, size());
    } else {
      drive.writeOutOfPlace((long) page * size(), from, 0, size());
    }
  }

  /** Gives a page another place on the chip, unless it is damaged. */
  void move(int page) {
    catchUp();
    tryRead(page)
        .ifPresent(
            bytes -> {
              byte[] contents = new byte[size()];
              bytes.get(contents);
              drive.writeOutOfPlace((long) page * size(), contents, 0, size());
            });
  }

  boolean maySharePage(int page, int other) {
    return drive.maySharePage(page, other);
  }

  public boolean isUsed(int page) {
    return used.get(page);
  }

  public void flush() {
    catchUp();
    drive.flush();
  }

  /** Notes pages that the metadata on the drive names. */
  public void claim(Run run) {
    Damage.unless(
        run.first() >= 0 && run.count() <= count() - run.first(), "a page lies outside the drive");
    Damage.unless(used.get(run.first(), run.end()).isEmpty(), "a page has two uses");
    use(run);
  }

  /** Takes the lowest free pages, so that a scheme meets the same ones again and can rewrite. */
  public List<Run> take(int pages) {
    Damage.unless(pages <= free, "it has left no room for its own metadata");
    List<Run> runs = new ArrayList<>();
    for (int left = pages; left > 0; ) {
      int first = used.nextClearBit(lowestFree);
      Run run = new Run(first, Math.min(left, endOfFreeRun(first) - first));
      use(run);
      runs.add(run);
      lowestFree = run.end();
      left -= run.count();
    }
    return runs;
  }

  public void release(Run run) {
    used.clear(run.first(), run.end());
    stale.set(run.first(), run.end());
    staleCount += run.count();
    free += run.count();
    lowestFree = Math.min(lowestFree, run.first());
  }

  /** Trims all stale pages in one call, which shares the drive's record among them. */
  public void trim() {
    if (staleCount > 0) {
      catchUp();
      drive.trim(stale);
      stale.clear();
      staleCount = 0;
    }
  }

  /** Returns the number of pieces that the free pages would be in, were some others free too. */
  public int freeRunsWith(List<Integer> others) {
    BitSet open = new BitSet();
    open.set(0, count());
    open.andNot(used);
    others.forEach(open::set);
    int runs = 0;
    for (int at = open.nextSetBit(0); at >= 0; at = open.nextSetBit(open.nextClearBit(at))) {
      runs++;
    }
    return runs;
  }

  private void use(Run run) {
    used.set(run.first(), run.end());
    staleCount -= stale.get(run.first(), run.end()).cardinality();
    stale.clear(run.first(), run.end());
    free -= run.count();
  }

  private int endOfFreeRun(int first) {
    int next = used.nextSetBit(first);
    return next < 0 ? count() : next;
  }
}
