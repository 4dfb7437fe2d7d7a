package dev.womsim.fs.volume;

import dev.womsim.fs.log.Change;
import dev.womsim.fs.log.Damage;
import dev.womsim.fs.log.Run;
import dev.womsim.fs.log.Superblock;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * All files and folders. A change that makes no sense is {@link Damage}, so whatever the log holds,
 * this stays a tree of plain names.
 */
public final class Tree {
  static final long ROOT = 0;

  /** Far enough from the end of the numbers that new ids never wrap. */
  private static final long ID_LIMIT = 1L << 62;

  private final Map<Long, Node> nodes = new HashMap<>();
  private final Node root = new Node(ROOT, true);
  private final int pageSize;
  private final int pages;
  private long nextId = ROOT + 1;
  private long logBytes = root.logBytes();

  Tree(int pageSize, int pages) {
    this.pageSize = pageSize;
    this.pages = pages;
    nodes.put(ROOT, root);
  }

  public Node root() {
    return root;
  }

  public long nextId() {
    return nextId;
  }

  /** Returns the bytes of a {@link #snapshot}. */
  long logBytes() {
    return logBytes;
  }

  /** Returns the largest size of a file. Holes count, so no size is out of all proportion. */
  long largestFile() {
    return (long) pages * pageSize;
  }

  boolean has(long id) {
    return nodes.containsKey(id);
  }

  public Node node(long id) {
    Node node = nodes.get(id);
    if (node == null) {
      throw new Damage("its log names a file or folder that is not there");
    }
    return node;
  }

  Collection<Node> nodes() {
    return nodes.values();
  }

  /** Applies a change, and names the pages that it takes from a file. */
  void apply(Change change, Consumer<Run> displaced) {
    if (change instanceof Change.Create create) {
      create(create);
      return;
    }
    Node node = node(change.id());
    logBytes -= node.logBytes();
    if (change instanceof Change.Stat stat) {
      resize(node, stat.size(), displaced);
      node.times = stat.times();
    } else if (change instanceof Change.Extent extent) {
      map(node, extent.index(), extent.run(), displaced);
    } else if (change instanceof Change.Move move) {
      Damage.unless(!node(move.parent()).isWithin(node), "its log moves a folder into itself");
      node.parent.children.remove(node.name);
      link(node, move.parent(), move.name());
    } else {
      Damage.unless(!node.isRoot() && node.children.isEmpty(), "its log deletes a folder in use");
      node.parent.children.remove(node.name);
      node.isDeleted = true;
      dropIfUnused(node, displaced);
    }
    logBytes += node.logBytes();
  }

  /** Ends a deleted file that no channel has open. */
  void dropIfUnused(Node node, Consumer<Run> displaced) {
    if (node.isDeleted && node.openChannels == 0) {
      resize(node, 0, displaced);
      nodes.remove(node.id);
    }
  }

  /** Hands on the changes that make this tree from nothing. */
  void snapshot(Consumer<Change> out) {
    root.recordsFrom(0, out);
    Deque<Node> folders = new ArrayDeque<>(List.of(root));
    while (!folders.isEmpty()) {
      Node folder = folders.remove();
      for (Node node : folder.children.values()) {
        out.accept(new Change.Create(node.id, folder.id, node.isFolder, node.name));
        node.recordsFrom(0, out);
        if (node.isFolder) {
          folders.add(node);
        }
      }
    }
  }

  private void create(Change.Create create) {
    long id = create.id();
    Damage.unless(
        id > ROOT && id < ID_LIMIT && !nodes.containsKey(id), "its log has an impossible id");
    Node node = new Node(id, create.isFolder());
    link(node, create.parent(), create.name());
    nodes.put(id, node);
    nextId = Math.max(nextId, id + 1);
    logBytes += node.logBytes();
  }

  private void link(Node node, long parentId, String name) {
    Node parent = node(parentId);
    Damage.unless(parent.isFolder, "its log takes a file for a folder");
    Damage.unless(!parent.children.containsKey(name), "its log gives one name twice");
    parent.children.put(name, node);
    node.parent = parent;
    node.name = name;
  }

  private void resize(Node node, long size, Consumer<Run> displaced) {
    Damage.unless(
        size >= 0 && size <= (node.isFolder ? 0 : largestFile()), "its log has an impossible size");
    node.size = size;
    node.extents.cut(pagesOf(node), pages, displaced);
  }

  private void map(Node node, int index, Run run, Consumer<Run> displaced) {
    Damage.unless(
        run.count() > 0 && index >= 0 && run.count() <= pagesOf(node) - index,
        "its log gives a file pages past its end");
    Damage.unless(
        run.first() > Superblock.PAGE && run.count() <= pages - run.first(),
        "its log gives a file pages outside the drive");
    node.extents.put(index, run, displaced);
  }

  private int pagesOf(Node node) {
    return (int) ((node.size + pageSize - 1) / pageSize);
  }
}
