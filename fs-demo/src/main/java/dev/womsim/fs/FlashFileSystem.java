package dev.womsim.fs;

import dev.womsim.device.nand.Chip;
import dev.womsim.fs.log.Names;
import dev.womsim.fs.volume.Contents;
import dev.womsim.fs.volume.MountCounter;
import dev.womsim.fs.volume.Volume;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A mounted volume. Its parts may be used only within its gate. */
final class FlashFileSystem extends FileSystem {
  static final String BASIC_VIEW = "basic";

  final Gate gate;
  final Volume volume;
  final Contents contents;
  final Folders folders;
  final Locks locks = new Locks();
  final Set<FlashChannel> channels = ConcurrentHashMap.newKeySet();

  /**
   * One of its own, so that {@code Files} copies to another mount as to any foreign file system.
   */
  private final FileSystemProvider provider = new FlashFileSystemProvider();

  private final String host;
  private final MountCounter counter;
  private final FlashStore store;
  private volatile String uriPrefix;
  private volatile Closeable owned = () -> {};

  FlashFileSystem(String host, Volume volume, MountCounter counter, boolean readOnly) {
    this.host = host;
    this.uriPrefix = FlashFileSystemProvider.SCHEME + "://" + host;
    this.volume = volume;
    this.counter = counter;
    this.gate = new Gate(readOnly);
    this.contents = new Contents(volume);
    this.folders = new Folders(volume, contents);
    this.store = new FlashStore(host, gate, volume, counter);
  }

  String host() {
    return host;
  }

  /** Returns what comes before the path in the URI of each file. */
  String uriPrefix() {
    return uriPrefix;
  }

  /** Makes it the file system of an image, which it then closes as well. */
  void own(String uriPrefix, Closeable image) {
    this.uriPrefix = uriPrefix;
    this.owned = image;
  }

  FlashStore store() {
    return store;
  }

  boolean isOn(Chip chip) {
    return counter.chip().equals(chip);
  }

  FlashChannel open(FlashPath path, OpenMode mode, boolean interruptible) throws IOException {
    if (mode.changes()) {
      gate.requireWritable();
    }
    return gate.get(
        path,
        () -> {
          OpenFile file = new OpenFile(path, folders.open(path, mode), mode);
          FlashChannel channel = new FlashChannel(file, interruptible);
          channels.add(channel);
          return channel;
        });
  }

  @Override
  public FileSystemProvider provider() {
    return provider;
  }

  @Override
  public void close() throws IOException {
    Closeable image = owned;
    try (image) {
      gate.close(volume::settle);
    } finally {
      // Outside the gate: a thread that closes a channel holds that channel's lock and waits there.
      for (FlashChannel channel : channels) {
        channel.close();
      }
    }
  }

  @Override
  public boolean isOpen() {
    return gate.isOpen();
  }

  @Override
  public boolean isReadOnly() {
    return gate.isReadOnly();
  }

  @Override
  public String getSeparator() {
    return Names.SEPARATOR;
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return List.of(getPath(Names.SEPARATOR));
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    return List.of(store);
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return Set.of(BASIC_VIEW);
  }

  @Override
  public FlashPath getPath(String first, String... more) {
    return FlashPath.parse(
        this,
        Stream.concat(Stream.of(first), Stream.of(more))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(Names.SEPARATOR)));
  }

  @Override
  public PathMatcher getPathMatcher(String syntaxAndPattern) {
    Pattern pattern = Glob.compile(syntaxAndPattern);
    return path -> pattern.matcher(path.toString()).matches();
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    throw new UnsupportedOperationException("files have no owners here");
  }

  @Override
  public WatchService newWatchService() {
    throw new UnsupportedOperationException("files cannot be watched here");
  }
}
