package dev.womsim.fs;

import dev.womsim.fs.log.Change;
import dev.womsim.fs.log.Names;
import dev.womsim.fs.log.Times;
import dev.womsim.fs.volume.Contents;
import dev.womsim.fs.volume.Node;
import dev.womsim.fs.volume.Volume;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What can be done with names. Each operation is one commit, and all refusals come before it. */
final class Folders {
  private final Volume volume;
  private final Contents contents;

  /** Where a path leads: a name in a folder, and what has that name if anything does. */
  private record Place(FlashPath path, Node folder, String name, @Nullable Node node) {
    Node existing() throws NoSuchFileException {
      if (node == null) {
        throw new NoSuchFileException(path.toString());
      }
      return node;
    }

    /** Returns the node, if the path ends in the name that it has in its folder. */
    Node detachable() throws IOException {
      Node found = existing();
      if (!Names.isPlain(name)) {
        throw refusal(
            path, found.isRoot() ? "Is the root directory" : "Does not end in a directory's name");
      }
      return found;
    }
  }

  Folders(Volume volume, Contents contents) {
    this.volume = volume;
    this.contents = contents;
  }

  Node get(FlashPath path) throws IOException {
    return find(path).existing();
  }

  List<String> list(FlashPath path) throws IOException {
    Node folder = get(path);
    if (!folder.isFolder) {
      throw new NotDirectoryException(path.toString());
    }
    return List.copyOf(folder.children.keySet());
  }

  void createFolder(FlashPath path) throws IOException {
    create(find(path), true);
  }

  /** Finds or makes the file for a channel, which must {@linkplain Volume#leave leave} it. */
  Node open(FlashPath path, OpenMode mode) throws IOException {
    Place place = find(path);
    boolean creates = mode.createNew() || (mode.create() && place.node() == null);
    Node file = creates ? create(place, false) : place.existing();
    // A folder can be opened to be forced, as programs do after a rename.
    if (file.isFolder && mode.changes()) {
      throw refusal(path, "Is a directory");
    }
    if (mode.truncate()) {
      contents.truncate(file, 0);
    }
    file.openChannels++;
    if (mode.deleteOnClose()) {
      // At once, so that not even a power cut leaves it behind.
      delete(path);
    }
    return file;
  }

  void delete(FlashPath path) throws IOException {
    Place place = find(path);
    volume.commitDeletion(List.of(removal(place), place.folder().modifiedAt(volume.now())));
  }

  void move(FlashPath source, FlashPath target, CopyMode mode) throws IOException {
    Place from = find(source);
    Node node = from.detachable();
    Place to = find(target);
    if (node.equals(to.node())) {
      return;
    }
    if (mode.atomic() && to.node() != null && to.node().isFolder != node.isFolder) {
      throw refusal(target, node.isFolder ? "Not a directory" : "Is a directory");
    }
    List<Change> changes = clearing(to, mode.replace() || mode.atomic());
    if (to.folder().isWithin(node)) {
      throw new FileSystemException(
          source.toString(), target.toString(), "Cannot move a directory into itself");
    }
    if (to.node() == null) {
      volume.requireRoom(Names.bytesOf(to.name()) - Names.bytesOf(node.name), target);
    }
    long now = volume.now();
    changes.add(new Change.Move(node.id, to.folder().id, to.name()));
    changes.add(from.folder().modifiedAt(now));
    if (!to.folder().equals(from.folder())) {
      changes.add(to.folder().modifiedAt(now));
    }
    volume.commit(changes);
  }

  void copy(FlashPath source, FlashPath target, CopyMode mode) throws IOException {
    Node node = get(source);
    Place to = find(target);
    if (node.equals(to.node())) {
      return;
    }
    List<Change> changes = clearing(to, mode.replace());
    long id = volume.tree.nextId();
    long now = volume.now();
    changes.add(new Change.Create(id, to.folder().id, node.isFolder, to.name()));
    changes.add(new Change.Stat(id, node.size, mode.withTimes() ? node.times : Times.at(now)));
    changes.addAll(contents.copy(node, id, Node.logBytesOf(to.name()), target));
    changes.add(to.folder().modifiedAt(now));
    volume.commit(changes);
  }

  static IOException refusal(Path path, String reason) {
    return new FileSystemException(path.toString(), null, reason);
  }

  private Node create(Place place, boolean isFolder) throws IOException {
    List<Change> changes = clearing(place, false);
    volume.requireRoom(Node.logBytesOf(place.name()), place.path());
    long id = volume.tree.nextId();
    long now = volume.now();
    changes.add(new Change.Create(id, place.folder().id, isFolder, place.name()));
    changes.add(new Change.Stat(id, 0, Times.at(now)));
    changes.add(place.folder().modifiedAt(now));
    volume.commit(changes);
    return volume.tree.node(id);
  }

  /** Begins a commit with whatever frees a name. */
  private static List<Change> clearing(Place place, boolean mayReplace) throws IOException {
    List<Change> changes = new ArrayList<>();
    if (place.node() != null) {
      if (!mayReplace) {
        throw new FileAlreadyExistsException(place.path().toString());
      }
      changes.add(removal(place));
    }
    return changes;
  }

  private static Change removal(Place place) throws IOException {
    Node node = place.detachable();
    if (!node.children.isEmpty()) {
      throw new DirectoryNotEmptyException(place.path().toString());
    }
    return new Change.Remove(node.id);
  }

  private Place find(FlashPath path) throws IOException {
    Node root = volume.tree.root();
    Place place = new Place(path, root, Names.SELF, root);
    for (String name : path.toAbsolutePath().names()) {
      Node folder = place.existing();
      if (!folder.isFolder) {
        throw refusal(path, "Not a directory");
      }
      if (Names.bytesOf(name) > Names.MOST_BYTES) {
        throw refusal(path, "File name too long");
      }
      Node node =
          switch (name) {
            case Names.SELF -> folder;
            case Names.PARENT -> folder.parent;
            default -> folder.children.get(name);
          };
      place = new Place(path, folder, name, node);
    }
    return place;
  }
}
