package dev.womsim.fs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.womsim.fs.log.Names;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A path as on Unix, from the root if it is relative.
 *
 * @param names none for the root, and none for the empty path, which counts as one empty name
 */
record FlashPath(FlashFileSystem system, boolean isAbsolute, List<String> names) implements Path {
  static FlashPath parse(FlashFileSystem system, String text) {
    if (!Names.isStorable(text)) {
      throw new InvalidPathException(text, "A name cannot have NUL or half a surrogate pair");
    }
    return new FlashPath(
        system,
        text.startsWith(Names.SEPARATOR),
        Stream.of(text.split(Names.SEPARATOR)).filter(name -> !name.isEmpty()).toList());
  }

  static FlashPath of(Path path) {
    if (Objects.requireNonNull(path) instanceof FlashPath own) {
      return own;
    }
    throw new ProviderMismatchException();
  }

  /** Returns another path, which must be of this one's file system. */
  FlashPath inSameSystem(Path other) {
    if (!system.equals(other.getFileSystem())) {
      throw new ProviderMismatchException();
    }
    return of(other);
  }

  @Override
  public FlashFileSystem getFileSystem() {
    return system;
  }

  @Override
  public @Nullable Path getRoot() {
    return isAbsolute ? with(true, List.of()) : null;
  }

  @Override
  public @Nullable Path getFileName() {
    return getNameCount() == 0 ? null : getName(getNameCount() - 1);
  }

  @Override
  public @Nullable Path getParent() {
    int count = names.size() - 1;
    return count < (isAbsolute ? 0 : 1) ? null : with(isAbsolute, names.subList(0, count));
  }

  @Override
  public int getNameCount() {
    return isEmpty() ? 1 : names.size();
  }

  @Override
  public Path getName(int index) {
    return subpath(index, index + 1);
  }

  @Override
  public Path subpath(int begin, int end) {
    if (begin < 0 || end <= begin || end > getNameCount()) {
      throw new IllegalArgumentException("'" + this + "' has no names " + begin + " to " + end);
    }
    return isEmpty() ? this : with(false, names.subList(begin, end));
  }

  @Override
  public boolean startsWith(Path other) {
    if (!system.equals(other.getFileSystem())) {
      return false;
    }
    FlashPath start = of(other);
    return start.isEmpty()
        ? isEmpty()
        : start.isAbsolute == isAbsolute && sharedNames(start) == start.names.size();
  }

  @Override
  public boolean endsWith(Path other) {
    if (!system.equals(other.getFileSystem())) {
      return false;
    }
    FlashPath end = of(other);
    int skipped = names.size() - end.names.size();
    return (end.isAbsolute || end.isEmpty())
        ? equals(end)
        : skipped >= 0 && names.subList(skipped, names.size()).equals(end.names);
  }

  @Override
  public FlashPath normalize() {
    List<String> kept = new ArrayList<>();
    for (String name : names) {
      boolean goesUp = name.equals(Names.PARENT);
      if (goesUp && !kept.isEmpty() && !kept.get(kept.size() - 1).equals(Names.PARENT)) {
        kept.remove(kept.size() - 1);
      } else if (!name.equals(Names.SELF) && !(goesUp && isAbsolute)) {
        kept.add(name);
      }
    }
    return with(isAbsolute, kept);
  }

  @Override
  public Path resolve(Path other) {
    FlashPath rest = of(other);
    return rest.isAbsolute
        ? rest
        : with(isAbsolute, Stream.concat(names.stream(), rest.names.stream()).toList());
  }

  @Override
  public Path relativize(Path other) {
    FlashPath target = of(other);
    if (target.isAbsolute != isAbsolute || !system.equals(target.system)) {
      throw new IllegalArgumentException("'" + other + "' has another root than '" + this + "'");
    }
    if (isEmpty()) {
      return target;
    }
    FlashPath from = normalize();
    FlashPath to = target.normalize();
    int shared = from.sharedNames(to);
    List<String> left = from.names.subList(shared, from.names.size());
    if (left.contains(Names.PARENT)) {
      throw new IllegalArgumentException("no path leads from '" + this + "' to '" + other + "'");
    }
    List<String> way = new ArrayList<>(Collections.nCopies(left.size(), Names.PARENT));
    way.addAll(to.names.subList(shared, to.names.size()));
    return with(false, way);
  }

  @Override
  public URI toUri() {
    String path = toAbsolutePath().toString();
    boolean isFolder = !names.isEmpty() && system.isOpen() && Files.isDirectory(this);
    // By hand, since URI would leave a percent sign in a name unquoted, or normalize its Unicode.
    StringBuilder uri = new StringBuilder(system.uriPrefix());
    for (byte b : path.getBytes(UTF_8)) {
      boolean isSafe = b > 0 && (Character.isLetterOrDigit(b) || "/-._~".indexOf(b) >= 0);
      uri.append(isSafe ? Character.toString(b) : String.format("%%%02X", b));
    }
    return URI.create(uri.append(isFolder ? Names.SEPARATOR : "").toString());
  }

  @Override
  public FlashPath toAbsolutePath() {
    return with(true, names);
  }

  @Override
  public Path toRealPath(LinkOption... options) throws IOException {
    system.provider().checkAccess(this);
    return toAbsolutePath().normalize();
  }

  @Override
  public WatchKey register(
      WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
    Objects.requireNonNull(watcher);
    // There are no watch services here, so this one is another provider's.
    throw new ProviderMismatchException();
  }

  @Override
  public int compareTo(Path other) {
    FlashPath that = (FlashPath) other;
    int order = system.host().compareTo(that.system.host());
    return order != 0 ? order : toString().compareTo(that.toString());
  }

  @Override
  public String toString() {
    return (isAbsolute ? Names.SEPARATOR : "") + String.join(Names.SEPARATOR, names);
  }

  private boolean isEmpty() {
    return !isAbsolute && names.isEmpty();
  }

  private int sharedNames(FlashPath other) {
    int most = Math.min(names.size(), other.names.size());
    return IntStream.range(0, most)
        .filter(i -> !names.get(i).equals(other.names.get(i)))
        .findFirst()
        .orElse(most);
  }

  private FlashPath with(boolean absolute, List<String> others) {
    return new FlashPath(system, absolute, List.copyOf(others));
  }
}
