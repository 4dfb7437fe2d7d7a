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
  private final Drive drive;
  private final BitSet used = new BitSet();

  /** Free but not trimmed. A trim costs a write, which a page that is soon taken again spares. */
  private final BitSet stale = new BitSet();

  private int free;

  /** No page below this one is free. */
  private int lowestFree;

  /** Every page starts out stale, since a power cut may have come before its trim. */
  public Pages(Drive drive) {
    this.drive = drive;
    this.free = drive.logicalPages();
    stale.set(0, free);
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
    return stale.cardinality();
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
    drive.write((long) page * size(), from, 0, size());
  }

  /** Writes a page that a power cut must leave with its old or its new contents. */
  public void writeSafely(int page, byte[] from) {
    if (drive.scheme().survivesTornProgram()) {
      write(page, from);
    } else {
      drive.writeOutOfPlace((long) page * size(), from, 0, size());
    }
  }

  /** Gives a page another place on the chip, unless it is damaged. */
  void move(int page) {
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

  void flush() {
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
    free += run.count();
    lowestFree = Math.min(lowestFree, run.first());
  }

  /** Trims the stale pages, in one call for all that no used page parts. */
  public void trim() {
    for (int first = stale.nextSetBit(0); first >= 0; first = stale.nextSetBit(first)) {
      int end = stale.previousSetBit(endOfFreeRun(first) - 1) + 1;
      drive.trim((long) first * size(), (long) (end - first) * size());
      stale.clear(first, end);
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
    stale.clear(run.first(), run.end());
    free -= run.count();
  }

  private int endOfFreeRun(int first) {
    int next = used.nextSetBit(first);
    return next < 0 ? count() : next;
  }
}
