package dev.womsim.fs.volume;

import dev.womsim.fs.log.Change;
import dev.womsim.fs.log.ChangeFormat;
import dev.womsim.fs.log.Names;
import dev.womsim.fs.log.Times;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** A file or a folder, as memory has it. Only the {@link Tree} changes what the log records. */
public final class Node {
  public final long id;
  public final boolean isFolder;
  public final SortedMap<String, Node> children;
  final Extents extents = new Extents();

  /** The root is its own. */
  public Node parent = this;

  public String name = "";
  public long size;
  public Times times = Times.at(0);

  /** A deleted file keeps its pages for as long as a channel has it open. */
  boolean isDeleted;

  public int openChannels;

  Node(long id, boolean isFolder) {
    this.id = id;
    this.isFolder = isFolder;
    this.children = isFolder ? new TreeMap<>() : Collections.emptySortedMap();
  }

  /** Returns the bytes of a node's records in a new log, its extents aside. */
  public static int logBytesOf(String name) {
    return ChangeFormat.CREATE_BYTES + Names.bytesOf(name) + ChangeFormat.STAT_BYTES;
  }

  public boolean isRoot() {
    return id == Tree.ROOT;
  }

  public boolean isWithin(Node folder) {
    Node at = this;
    while (at.id != folder.id && !at.isRoot()) {
      at = at.parent;
    }
    return at.id == folder.id;
  }

  /** Returns the bytes of this node's records in a new log. */
  long logBytes() {
    if (isDeleted) {
      return 0;
    }
    return isRoot()
        ? ChangeFormat.STAT_BYTES
        : logBytesOf(name) + (long) extents.count() * ChangeFormat.EXTENT_BYTES;
  }

  /** Hands on the records that give its size, its times, and its pages from an index on. */
  void recordsFrom(int index, Consumer<Change> out) {
    out.accept(new Change.Stat(id, size, times));
    extents.from(index).forEach((at, run) -> out.accept(new Change.Extent(id, at, run)));
  }

  public Change modifiedAt(long now) {
    return new Change.Stat(id, size, times.modifiedAt(now));
  }
}
