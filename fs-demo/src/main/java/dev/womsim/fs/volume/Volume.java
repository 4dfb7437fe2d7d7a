package dev.womsim.fs.volume;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.fs.log.Change;
import dev.womsim.fs.log.ChangeFormat;
import dev.womsim.fs.log.Log;
import dev.womsim.fs.log.LogFormat;
import dev.womsim.fs.log.Names;
import dev.womsim.fs.log.Pages;
import dev.womsim.fs.log.Run;
import dev.womsim.fs.log.Superblock;
import dev.womsim.fs.log.Times;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Keeps the tree in memory and the log on the drive in step, and sees that the log has room.
 *
 * <p>A commit appends to the log. Once that is twice as long as a snapshot, a snapshot replaces it,
 * so a commit's mean cost does not depend on how much the volume holds. Room for the longest log
 * and a snapshot beside it is always kept back, which is why a full volume can still delete.
 */
public final class Volume {
  /** The superblock, the room of the shortest log, and a few pages to use. */
  public static final int LEAST_PAGES = 16;

  /** So many stale pages are worth the write that their trim costs. */
  private static final int MOST_STALE = 64;

  public final Pages pages;
  public final Tree tree;
  public final Log log;

  private final Drive drive;
  private final Clock clock;
  private final List<String> losses = new ArrayList<>();

  /** Files that are ahead of the log, each with the index of its first page that may be. */
  private final Map<Node, Integer> ahead = new LinkedHashMap<>();

  /** Whether any of those is ahead by more than its time. */
  private boolean hasGrown;

  private Volume(Drive drive, Clock clock) {
    this.drive = drive;
    this.clock = clock;
    this.pages = new Pages(drive);
    this.tree = new Tree(pages.size(), pages.count());
    this.log = new Log(pages);
  }

  public static Volume format(Drive drive, Clock clock, LogFormat format) {
    Volume volume = new Volume(drive, clock);
    if (format != LogFormat.ONE) {
      volume.pages.claim(new Run(Superblock.COPY, 1));
    }
    volume.tree.apply(new Change.Stat(Tree.ROOT, 0, Times.at(volume.now())), run -> {});
    volume.replaceLog(format);
    return volume;
  }

  /** Reads and checks all metadata, and changes nothing. */
  public static Volume load(Drive drive, Clock clock) throws IOException {
    Volume volume = new Volume(drive, clock);
    ChangeFormat.decode(volume.log.load(), change -> volume.tree.apply(change, run -> {}));
    for (Node node : volume.tree.nodes()) {
      node.extents.from(0).values().forEach(volume.pages::claim);
    }
    return volume;
  }

  /** Reads what is left of damaged metadata. The volume must then not be changed. */
  public static Volume salvage(Drive drive, Clock clock) throws IOException {
    Volume volume = new Volume(drive, clock);
    volume.losses.addAll(new Salvage(volume.pages, volume.tree).run());
    return volume;
  }

  /** Returns what is wrong with the metadata, each as a clause. */
  public List<String> damage() {
    return Stream.concat(losses.stream(), log.damage().stream()).toList();
  }

  /** Returns that, and all that the drive undid or found when it was opened. */
  public List<String> findings() {
    return Stream.concat(damage().stream(), drive.health().findings().stream()).toList();
  }

  /** Goes over to format 2, which takes effect with the write of the first superblock. */
  public void upgrade() throws IOException {
    if (log.format() != LogFormat.ONE) {
      return;
    }
    // The second superblock takes a page, and moving a file's page out of it may split an extent.
    long moreBytes = 2L * ChangeFormat.EXTENT_BYTES;
    if (sparePages(moreBytes, LogFormat.TWO) < 1) {
      throw full("the upgrade, which keeps all metadata twice");
    }
    for (Node file : List.copyOf(tree.nodes())) {
      file.extents
          .indexOf(Superblock.COPY)
          .ifPresent(
              index -> {
                byte[] contents = new byte[pages.size()];
                pages.read(Superblock.COPY, contents);
                Run other = pages.take(1).get(0);
                pages.write(other.first(), contents);
                commit(List.of(new Change.Extent(file.id, index, other)));
              });
    }
    if (pages.isUsed(Superblock.COPY)) {
      replaceLog(LogFormat.ONE);
    }
    pages.claim(new Run(Superblock.COPY, 1));
    replaceLog(LogFormat.TWO);
  }

  public DriveCounts driveCounts() {
    return drive.counts();
  }

  public long now() {
    return FileTime.from(clock.instant()).to(TimeUnit.NANOSECONDS);
  }

  /** Refuses, before anything has changed, what would make a snapshot too long for its room. */
  public void requireRoom(long moreLogBytes, Object file) throws IOException {
    if (moreLogBytes > 0 && sparePages(moreLogBytes, log.format()) < 0) {
      throw full(file);
    }
  }

  /** Takes pages for a file, if there is room for them and for the records that go with them. */
  List<Run> take(int count, long moreLogBytes, Object file) throws IOException {
    if (count > pages.free()) {
      throw full(file);
    }
    List<Run> runs = pages.take(count);
    // They may split an extent in two.
    long extentBytes = count == 0 ? 0 : (runs.size() + 1L) * ChangeFormat.EXTENT_BYTES;
    try {
      requireRoom(moreLogBytes + extentBytes, file);
    } catch (IOException e) {
      runs.forEach(pages::release);
      throw e;
    }
    return runs;
  }

  /** Returns the pages that one new file is sure to get, whatever its name and however they lie. */
  public long usablePages() {
    // Each page of the log may split a run. Counted so, the answer does not move as the log does.
    long extents = pages.freeRunsWith(log.pages()) + log.format().copies * longestLog() + 2;
    long bytes = Node.logBytesOf("") + Names.MOST_BYTES + extents * ChangeFormat.EXTENT_BYTES;
    return Math.max(0, sparePages(bytes, log.format()));
  }

  /** Makes changes as one, and logs with them all that came before. */
  public void commit(List<Change> changes) {
    commit(changes, false);
  }

  /**
   * Commits a deletion. It is in the log's first copy at once, and a row of them shares one write
   * of the second: should that have to stand in after a power cut, it still has those files whole.
   */
  public void commitDeletion(List<Change> changes) {
    commit(changes, ahead.isEmpty());
  }

  private void commit(List<Change> changes, boolean secondCopyMayWait) {
    List<Change> records = new ArrayList<>();
    ahead.forEach((file, index) -> file.recordsFrom(index, records::add));
    ahead.clear();
    hasGrown = false;
    records.addAll(changes);
    List<Run> displaced = new ArrayList<>();
    changes.forEach(change -> tree.apply(change, displaced::add));
    if (!records.isEmpty()) {
      write(ChangeFormat.encode(records), secondCopyMayWait);
    }
    // Only now, or a snapshot could land on pages that the old log still gives to a file.
    release(displaced);
  }

  /** Changes a file, of which the log knows nothing any more if it is deleted. */
  void commit(Node file, List<Change> changes) {
    if (file.isDeleted) {
      List<Run> displaced = new ArrayList<>();
      changes.forEach(change -> tree.apply(change, displaced::add));
      release(displaced);
    } else {
      commit(changes);
    }
  }

  /** Makes changes that only add to a file's end, and leaves them for the next commit. */
  void grow(Node file, List<Change> changes) {
    defer(file, (int) (file.size / pages.size()), changes);
    hasGrown |= !file.isDeleted;
  }

  /** Sets a file's time, and leaves that for the next commit. */
  void touch(Node file) {
    defer(file, pages.count(), List.of(file.modifiedAt(now())));
  }

  /** Commits what was left for later, unless that is only times. */
  void commitGrowth() {
    if (hasGrown) {
      commit(List.of());
    }
  }

  public void force(boolean withTimes) {
    if (withTimes || hasGrown) {
      commit(List.of());
    }
    pages.flush();
  }

  /** Notes that a channel has closed. */
  public void leave(Node file, boolean wasWritable) {
    file.openChannels--;
    tree.dropIfUnused(file, pages::release);
    if (wasWritable && ahead.containsKey(file)) {
      commit(List.of());
    }
    if (wasWritable || file.isDeleted) {
      pages.trim();
    }
  }

  /** Brings the drive up to date, as if all channels were closed. */
  public void settle() {
    commit(List.of());
    for (Node node : List.copyOf(tree.nodes())) {
      node.openChannels = 0;
      tree.dropIfUnused(node, pages::release);
    }
    pages.trim();
    log.flushWithCopiesApart();
  }

  static IOException full(Object file) {
    return new FileSystemException(file.toString(), null, "No space left on device");
  }

  private void defer(Node file, int index, List<Change> changes) {
    if (!file.isDeleted) {
      ahead.merge(file, index, Math::min);
    }
    changes.forEach(change -> tree.apply(change, pages::release));
  }

  private void write(byte[] records, boolean secondCopyMayWait) {
    if (log.lengthWith(records.length) <= longestLog()) {
      log.append(records, secondCopyMayWait);
    } else {
      replaceLog(log.format());
    }
  }

  private void replaceLog(LogFormat format) {
    log.replace(ChangeFormat.encode(tree.logBytes(), tree::snapshot), format);
  }

  private void release(List<Run> runs) {
    runs.forEach(pages::release);
    if (!runs.isEmpty() && pages.stale() >= MOST_STALE) {
      pages.trim();
    }
  }

  private long longestLog() {
    return 2 * snapshotPages(0, log.format()) + log.format().slack;
  }

  private long sparePages(long moreLogBytes, LogFormat format) {
    long kept = format.copies * (3 * snapshotPages(moreLogBytes, format) + format.slack);
    return pages.free() + (long) log.format().copies * log.length() - kept;
  }

  private long snapshotPages(long moreBytes, LogFormat format) {
    return format.pagesFor(tree.logBytes() + moreBytes, pages.size());
  }
}
