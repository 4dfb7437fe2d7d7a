package dev.womsim.fs;

import dev.womsim.fs.log.Change;
import dev.womsim.fs.log.Times;
import dev.womsim.fs.volume.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The attributes of the file at a path, by method and by name. */
record BasicView(FlashPath path) implements BasicFileAttributeView {
  private static final String MODIFIED = "lastModifiedTime";
  private static final String ACCESSED = "lastAccessTime";
  private static final String CREATED = "creationTime";

  private record Key(String host, long id) {}

  private record Attributes(
      Object fileKey,
      boolean isDirectory,
      long size,
      FileTime creationTime,
      FileTime lastModifiedTime,
      FileTime lastAccessTime)
      implements BasicFileAttributes {

    @Override
    public boolean isRegularFile() {
      return !isDirectory;
    }

    @Override
    public boolean isSymbolicLink() {
      return false;
    }

    @Override
    public boolean isOther() {
      return false;
    }
  }

  @Override
  public String name() {
    return FlashFileSystem.BASIC_VIEW;
  }

  @Override
  public BasicFileAttributes readAttributes() throws IOException {
    FlashFileSystem system = path.getFileSystem();
    return system.gate.get(
        path,
        () -> {
          Node node = system.folders.get(path);
          return new Attributes(
              new Key(system.host(), node.id),
              node.isFolder,
              node.size,
              time(node.times.created()),
              time(node.times.modified()),
              time(node.times.accessed()));
        });
  }

  @Override
  public void setTimes(
      @Nullable FileTime modified, @Nullable FileTime accessed, @Nullable FileTime created)
      throws IOException {
    FlashFileSystem system = path.getFileSystem();
    system.gate.change(
        path,
        () -> {
          Node node = system.folders.get(path);
          Times times =
              new Times(
                  nanos(created, node.times.created()),
                  nanos(modified, node.times.modified()),
                  nanos(accessed, node.times.accessed()));
          if (!times.equals(node.times)) {
            system.volume.commit(List.of(new Change.Stat(node.id, node.size, times)));
          }
        });
  }

  /** Reads attributes as {@link Files#readAttributes(Path, String, LinkOption...)} names them. */
  Map<String, Object> read(String attributes) throws IOException {
    String[] names = withoutView(attributes).split(",", -1);
    BasicFileAttributes found = readAttributes();
    Map<String, Object> all =
        Map.ofEntries(
            Map.entry(MODIFIED, found.lastModifiedTime()),
            Map.entry(ACCESSED, found.lastAccessTime()),
            Map.entry(CREATED, found.creationTime()),
            Map.entry("size", found.size()),
            Map.entry("isRegularFile", found.isRegularFile()),
            Map.entry("isDirectory", found.isDirectory()),
            Map.entry("isSymbolicLink", found.isSymbolicLink()),
            Map.entry("isOther", found.isOther()),
            Map.entry("fileKey", found.fileKey()));
    Map<String, Object> wanted = new TreeMap<>();
    for (String name : names) {
      if (name.equals("*")) {
        wanted.putAll(all);
      } else if (all.containsKey(name)) {
        wanted.put(name, all.get(name));
      } else {
        throw new IllegalArgumentException("unknown attribute '" + name + "'");
      }
    }
    return wanted;
  }

  void set(String attribute, Object value) throws IOException {
    Objects.requireNonNull(value);
    switch (withoutView(attribute)) {
      case MODIFIED -> setTimes((FileTime) value, null, null);
      case ACCESSED -> setTimes(null, (FileTime) value, null);
      case CREATED -> setTimes(null, null, (FileTime) value);
      default -> throw new IllegalArgumentException("'" + attribute + "' cannot be set");
    }
  }

  private String withoutView(String attributes) {
    int colon = attributes.indexOf(':');
    if (colon >= 0 && !attributes.substring(0, colon).equals(name())) {
      throw new UnsupportedOperationException("files have only basic attributes here");
    }
    return attributes.substring(colon + 1);
  }

  private static FileTime time(long nanos) {
    return FileTime.from(nanos, TimeUnit.NANOSECONDS);
  }

  private static long nanos(@Nullable FileTime time, long otherwise) {
    return time == null ? otherwise : time.to(TimeUnit.NANOSECONDS);
  }
}
