package dev.womsim.fs.log;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The bytes of all metadata, in a chain of pages that begins at the superblock.
 *
 * <p>The drive writes such a page wholly or not at all. So each change here first fills pages that
 * nothing points to, and takes effect with the one write that links them in. The chain thus never
 * has a torn end, and whatever fails a checksum is damage. Of two copies the first is written
 * first, so the second is behind by at most one unfinished change, or by a row of deletions whose
 * pages are still untouched.
 */
public final class Log {
  /** Collection may bring copies together as fast as they are parted, on a drive that is full. */
  private static final int MOST_PARTINGS = 8;

  private final Pages pages;

  /** The page that is being written. */
  private final byte[] whole;

  /** The copies of each page. */
  private final List<List<Integer>> chain = new ArrayList<>();

  /** The copies that loading found damaged or behind, and what each should hold. */
  private final Map<Integer, byte[]> repairs = new TreeMap<>();

  private final List<String> damage = new ArrayList<>();
  private Superblock superblock = new Superblock(LogFormat.ONE, List.of(), 0, 0);
  private LogPage tail = new LogPage(0, 0, List.of(), 0, new byte[0]);

  /** Returns a log that must be {@linkplain #load loaded} or {@linkplain #replace replaced}. */
  public Log(Pages pages) {
    this.pages = pages;
    this.whole = new byte[pages.size()];
  }

  public LogFormat format() {
    return superblock.format();
  }

  /**
   * Claims the log's pages, which also ends a chain that runs in a circle, and returns its bytes.
   */
  public byte[] load() throws IOException {
    superblock = Superblock.readFrom(pages);
    if (format() != LogFormat.ONE) {
      pages.claim(new Run(Superblock.COPY, 1));
      for (int copy : superblock.copies()) {
        compare(
            copy,
            Superblock.wholeAt(pages, copy).map(found -> found.toPage(pages)),
            superblock.toPage(pages));
      }
    }
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (List<Integer> next = superblock.logStart(); !next.isEmpty(); next = tail.next()) {
      next.forEach(copy -> pages.claim(new Run(copy, 1)));
      tail = read(next);
      chain.add(next);
      all.writeBytes(tail.records());
    }
    return all.toByteArray();
  }

  /** Returns the damage that a second copy made up for, each as a clause. */
  public List<String> damage() {
    return List.copyOf(damage);
  }

  /** Writes each copy anew that was damaged or behind. */
  public void mend() {
    repairs.forEach(pages::writeSafely);
    repairs.clear();
  }

  /** Moves second copies that share a physical page with their first, and flushes the drive. */
  public void flushWithCopiesApart() {
    pages.flush();
    for (int round = 0; round < MOST_PARTINGS && format() != LogFormat.ONE; round++) {
      List<List<Integer>> together =
          Stream.concat(Stream.of(superblock.copies()), chain.stream())
              .filter(copies -> pages.maySharePage(copies.get(0), copies.get(1)))
              .toList();
      if (together.isEmpty()) {
        return;
      }
      together.forEach(copies -> pages.move(copies.get(1)));
      pages.flush();
    }
  }

  /** Returns the drive's pages that it has. */
  public List<Integer> pages() {
    return chain.stream().flatMap(List::stream).toList();
  }

  /** Returns its pages, in one copy. */
  public int length() {
    return chain.size();
  }

  public long lengthWith(int moreBytes) {
    return chain.size()
        - 1
        + format().pagesFor((long) tail.records().length + moreBytes, pages.size());
  }

  /**
   * Takes whole records.
   *
   * @param secondCopyMayWait whether one write may serve the second copy of several such calls
   */
  public void append(byte[] bytes, boolean secondCopyMayWait) {
    int last = chain.size() - 1;
    byte[] old = tail.records();
    grow((int) lengthWith(bytes.length) - chain.size(), format());
    byte[] joined = Arrays.copyOf(old, old.length + bytes.length);
    System.arraycopy(bytes, 0, joined, old.length, bytes.length);
    BitSet starts = ChangeFormat.startsIn(joined, old.length);
    starts.set(tail.firstRecord());
    writeFrom(last, joined, starts, superblock, secondCopyMayWait && last == chain.size() - 1);
  }

  /** Begins a new log with these bytes, and frees the old one. */
  public void replace(byte[] bytes, LogFormat format) {
    List<Integer> old = pages();
    chain.clear();
    grow((int) format.pagesFor(bytes.length, pages.size()), format);
    Superblock next =
        new Superblock(format, chain.get(0), superblock.epoch() + 1, superblock.mounts());
    writeFrom(0, bytes, ChangeFormat.startsIn(bytes, 0), next, false);
    point(next);
    old.forEach(page -> pages.release(new Run(page, 1)));
  }

  public long mounts() {
    return superblock.mounts();
  }

  public void countMount() {
    point(
        new Superblock(
            format(), superblock.logStart(), superblock.epoch(), superblock.mounts() + 1));
  }

  private LogPage read(List<Integer> copies) {
    List<Optional<LogPage>> found =
        copies.stream()
            .map(
                copy ->
                    pages
                        .tryRead(copy)
                        .flatMap(bytes -> format().parse(bytes, superblock.epoch(), chain.size())))
            .toList();
    Optional<LogPage> good = found.stream().flatMap(Optional::stream).findFirst();
    if (good.isEmpty()) {
      pages.readVital(copies.get(0));
      throw new Damage("page " + copies.get(0) + " of the drive is not the log's");
    }
    for (int i = 0; i < copies.size(); i++) {
      compare(copies.get(i), found.get(i).map(this::toPage), toPage(good.get()));
    }
    return good.get();
  }

  private void compare(int copy, Optional<byte[]> found, byte[] wanted) {
    if (found.isEmpty()) {
      damage.add(
          "the copy of metadata in page "
              + copy
              + " of the drive is damaged, but the other copy is intact: any change to the file system repairs it");
    }
    if (found.filter(bytes -> Arrays.equals(bytes, wanted)).isEmpty()) {
      repairs.put(copy, wanted);
    }
  }

  private byte[] toPage(LogPage page) {
    return format().toPage(page, superblock.epoch(), pages.size());
  }

  private void grow(int length, LogFormat format) {
    List<Integer> taken = Run.pagesOf(pages.take(length * format.copies));
    for (int i = 0; i < taken.size(); i += format.copies) {
      chain.add(List.copyOf(taken.subList(i, i + format.copies)));
    }
  }

  private void point(Superblock next) {
    next.copies().forEach(copy -> pages.writeSafely(copy, next.toPage(pages)));
    superblock = next;
  }

  /** Writes the chain's pages from one on, and that one last. Takes where records begin. */
  private void writeFrom(
      int first, byte[] bytes, BitSet starts, Superblock owner, boolean secondCopyMayWait) {
    int room = owner.format().room(pages.size());
    int last = chain.size() - 1;
    for (int place = last; place >= first; place--) {
      int from = (place - first) * room;
      int to = Math.min(from + room, bytes.length);
      LogPage page =
          new LogPage(
              (int) owner.epoch(),
              place,
              place == last ? List.of() : chain.get(place + 1),
              Math.min(starts.nextSetBit(from), to) - from,
              to - from == bytes.length ? bytes : Arrays.copyOfRange(bytes, from, to));
      owner.format().put(page, owner.epoch(), whole);
      List<Integer> copies = chain.get(place);
      if (secondCopyMayWait && copies.size() == 2) {
        pages.writeFirstCopy(copies.get(0), copies.get(1), whole);
      } else {
        copies.forEach(copy -> pages.writeSafely(copy, whole));
      }
      tail = place == last ? page : tail;
    }
  }
}
