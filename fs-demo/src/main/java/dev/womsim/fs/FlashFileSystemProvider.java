package dev.womsim.fs;

import dev.womsim.fs.log.Names;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The provider of the URI scheme {@code womsim}, through which {@link java.nio.file.FileSystems}
 * opens an image as it does a zip file. For a chip that is already open, use {@link
 * FlashFileSystems}.
 *
 * <pre>{@code
 * URI uri = URI.create("womsim:file:///tmp/files.img");
 * try (FileSystem fs = FileSystems.newFileSystem(uri, Map.of("create", "true"))) {
 *   Files.writeString(Path.of(URI.create(uri + "!/greeting")), "hello");
 * }
 * }</pre>
 *
 * <p>Closing such a file system closes its image. It takes the options of {@link FlashFileSystems}
 * and those below. All but {@code policy} and {@code clock} may be given as strings.
 *
 * <table>
 *   <caption>Further options</caption>
 *   <tr><th>Name<th>Meaning
 *   <tr><td>{@code create}<td>Create the image if it is missing, and format it if it is blank. No data is ever destroyed
 *   <tr><td>{@code chip}<td>The {@code Profile} of a new image, or its name; {@code ideal} by default
 *   <tr><td>{@code scheme}<td>The scheme of a new drive, {@code plain} by default; an existing drive must have this one
 *   <tr><td>{@code accessMode}<td>{@code readOnly} or {@code readWrite}, as in zipfs. By default, an image that
 *       may not be written is mounted read-only
 * </table>
 */
public final class FlashFileSystemProvider extends FileSystemProvider {
  static final String SCHEME = "womsim";

  /** For {@link java.util.ServiceLoader}. */
  public FlashFileSystemProvider() {}

  @Override
  public String getScheme() {
    return SCHEME;
  }

  /**
   * Opens the image of a URI. As the inherited method says, that can throw an {@link IOException};
   * declaring it here would break the source of callers of the first release.
   *
   * @throws java.nio.file.FileSystemAlreadyExistsException if this provider has the image open
   */
  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> options) {
    try {
      return Images.open(ImageUri.parse(uri).image(), options);
    } catch (IOException e) {
      throw FlashFileSystemProvider.<RuntimeException>undeclared(e);
    }
  }

  /**
   * Opens an image that exists. {@code FileSystems} lets zipfs look at the file first, so on POSIX
   * systems a second attempt on an image that is open costs the process its lock.
   *
   * @throws UnsupportedOperationException if the file is no image, which leaves it to other
   *     providers
   */
  @Override
  public FileSystem newFileSystem(Path image, Map<String, ?> options) throws IOException {
    if (!Images.isImage(image)) {
      throw new UnsupportedOperationException(image + " is not a womsim image");
    }
    return Images.open(image, options);
  }

  @Override
  public FileSystem getFileSystem(URI uri) {
    return namesMount(uri)
        ? Mounts.at(uri)
        : Images.find(ImageUri.parse(uri).image())
            .orElseThrow(() -> new FileSystemNotFoundException(uri.toString()));
  }

  @Override
  public Path getPath(URI uri) {
    String path =
        namesMount(uri)
            ? uri.getPath()
            : ImageUri.parse(uri)
                .path()
                .orElseThrow(
                    () -> new IllegalArgumentException(uri + " has no path: add !/ for the root"));
    return getFileSystem(uri).getPath(Names.SEPARATOR, path);
  }

  /** As on the default file system, an interrupt does not close the streams of {@code Files}. */
  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    refuse(attributes);
    return systemOf(path).open(FlashPath.of(path), OpenMode.of(options), false);
  }

  @Override
  public FileChannel newFileChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    refuse(attributes);
    return systemOf(path).open(FlashPath.of(path), OpenMode.of(options), true);
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path folder, DirectoryStream.Filter<? super Path> filter) throws IOException {
    FlashFileSystem system = systemOf(folder);
    FlashPath path = FlashPath.of(folder);
    List<String> names = system.gate.get(path, () -> system.folders.list(path));
    return new Listing(path, names, Objects.requireNonNull(filter));
  }

  @Override
  public void createDirectory(Path folder, FileAttribute<?>... attributes) throws IOException {
    refuse(attributes);
    FlashFileSystem system = systemOf(folder);
    system.gate.change(folder, () -> system.folders.createFolder(FlashPath.of(folder)));
  }

  @Override
  public void delete(Path path) throws IOException {
    FlashFileSystem system = systemOf(path);
    system.gate.change(path, () -> system.folders.delete(FlashPath.of(path)));
  }

  @Override
  public void copy(Path source, Path target, CopyOption... options) throws IOException {
    FlashPath from = FlashPath.of(source);
    FlashPath to = from.inSameSystem(target);
    CopyMode mode = CopyMode.ofCopy(options);
    FlashFileSystem system = from.getFileSystem();
    system.gate.change(from, () -> system.folders.copy(from, to, mode));
  }

  @Override
  public void move(Path source, Path target, CopyOption... options) throws IOException {
    FlashPath from = FlashPath.of(source);
    FlashPath to = from.inSameSystem(target);
    CopyMode mode = CopyMode.ofMove(options);
    FlashFileSystem system = from.getFileSystem();
    system.gate.change(from, () -> system.folders.move(from, to, mode));
  }

  @Override
  public boolean isSameFile(Path one, Path other) throws IOException {
    return one.equals(other)
        || (systemOf(one).equals(other.getFileSystem())
            && attributesOf(one).fileKey().equals(attributesOf(other).fileKey()));
  }

  @Override
  public boolean isHidden(Path path) {
    Path name = FlashPath.of(path).getFileName();
    return name != null && name.toString().startsWith(".");
  }

  @Override
  public FileStore getFileStore(Path path) throws IOException {
    checkAccess(path);
    return systemOf(path).store();
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    boolean isFolder = attributesOf(path).isDirectory();
    List<AccessMode> wanted = List.of(modes);
    if ((wanted.contains(AccessMode.WRITE) && systemOf(path).isReadOnly())
        || (wanted.contains(AccessMode.EXECUTE) && !isFolder)) {
      throw new AccessDeniedException(path.toString());
    }
  }

  @Override
  public <V extends FileAttributeView> @Nullable V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    BasicView view = viewOf(path);
    return type.equals(BasicFileAttributeView.class) ? type.cast(view) : null;
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    if (!type.equals(BasicFileAttributes.class)) {
      throw new UnsupportedOperationException("files have only basic attributes here");
    }
    return type.cast(attributesOf(path));
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String attributes, LinkOption... options)
      throws IOException {
    return viewOf(path).read(attributes);
  }

  @Override
  public void setAttribute(Path path, String attribute, Object value, LinkOption... options)
      throws IOException {
    viewOf(path).set(attribute, value);
  }

  private static boolean namesMount(URI uri) {
    return SCHEME.equalsIgnoreCase(uri.getScheme()) && uri.getHost() != null;
  }

  @SuppressWarnings("unchecked")
  private static <E extends Exception> RuntimeException undeclared(IOException failure) throws E {
    throw (E) failure;
  }

  private static FlashFileSystem systemOf(Path path) {
    return FlashPath.of(path).getFileSystem();
  }

  private static BasicView viewOf(Path path) {
    return new BasicView(FlashPath.of(path));
  }

  private static BasicFileAttributes attributesOf(Path path) throws IOException {
    return viewOf(path).readAttributes();
  }

  private static void refuse(FileAttribute<?>... attributes) {
    if (attributes.length > 0) {
      throw new UnsupportedOperationException(
          "'" + attributes[0].name() + "' cannot be set on a new file here");
    }
  }
}
