package dev.womsim.fs;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.CopyOption;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Does seeded operations below a folder, and says what came of each. */
final class RandomUser {
  private static final List<String> NAMES = List.of("a", "b", "c d", "e%20");
  private static final List<OpenOption> OPTIONS =
      List.of(READ, WRITE, WRITE, APPEND, CREATE, CREATE, CREATE_NEW, TRUNCATE_EXISTING, DSYNC);
  private static final int MOST_BYTES = 4 * Fixtures.PAGE;

  private final Random random;
  private final List<Open> channels = new ArrayList<>();
  private Path top;

  private record Open(FileChannel channel, boolean appends) {}

  RandomUser(long seed, Path top) {
    this.random = new Random(seed);
    this.top = top;
  }

  /** Returns the operation with its result, or with the type of its exception. */
  String step() {
    int kind = random.nextInt(channels.isEmpty() ? 12 : 24);
    try {
      return kind + ": " + (kind < 12 ? onPath(kind, path()) : onChannel(kind - 12));
    } catch (IOException | RuntimeException e) {
      // The documentation promises no more than an IOException where there is no special type.
      boolean isGeneral = e.getClass() == FileSystemException.class;
      return kind + " throws " + (isGeneral ? IOException.class : e.getClass()).getSimpleName();
    }
  }

  void closeAll() throws IOException {
    for (Open open : channels) {
      open.channel().close();
    }
    channels.clear();
  }

  void moveTo(Path folder) {
    top = folder;
  }

  private Object onPath(int kind, Path path) throws IOException {
    return switch (kind) {
      case 0 -> name(Files.createDirectory(path));
      case 1 -> name(Files.write(path, bytes()));
      case 2 -> name(Files.write(path, bytes(), CREATE, APPEND));
      case 3 -> Fixtures.text(Files.readAllBytes(path));
      case 4, 5 -> Files.deleteIfExists(path);
      case 6 -> move(path, path());
      case 7 -> moveAtomically(path, path());
      case 8 -> name(Files.copy(path, path(), maybe(REPLACE_EXISTING)));
      case 9 -> Files.isDirectory(path) ? list(path) : Files.size(path);
      default -> open(path);
    };
  }

  /** The JDK deletes what it is to replace before it refuses to move a folder into itself. */
  private Object move(Path from, Path to) throws IOException {
    return name(
        to.startsWith(from) ? Files.move(from, to) : Files.move(from, to, maybe(REPLACE_EXISTING)));
  }

  /** A rename's refusals have no documented types. */
  private Object moveAtomically(Path from, Path to) {
    try {
      return name(Files.move(from, to, ATOMIC_MOVE));
    } catch (IOException e) {
      return "refused";
    }
  }

  private Object open(Path path) throws IOException {
    Set<OpenOption> options = new HashSet<>();
    IntStream.range(0, 4).forEach(i -> options.add(OPTIONS.get(random.nextInt(OPTIONS.size()))));
    if (Files.isDirectory(path)) {
      return list(path);
    }
    channels.add(new Open(FileChannel.open(path, options), options.contains(APPEND)));
    if (channels.size() > 4) {
      channels.remove(0).channel().close();
    }
    return "open";
  }

  private Object onChannel(int kind) throws IOException {
    Open open = channels.get(random.nextInt(channels.size()));
    FileChannel channel = open.channel();
    long position =
        random.nextInt(4) == 0 ? Fixtures.PAGE * random.nextInt(6) : random.nextInt(1500);
    ByteBuffer one = ByteBuffer.wrap(bytes());
    ByteBuffer two = ByteBuffer.wrap(bytes());
    // Where a channel appends, the effect of a position is left to the system.
    Object result =
        switch (open.appends() && kind < 4 ? 4 : kind) {
          case 0, 1 -> channel.write(one, position);
          case 2, 3 -> channel.position(position).position();
          case 4, 5 -> channel.write(one);
          case 6 -> channel.write(new ByteBuffer[] {one, two});
          case 7 -> channel.read(one);
          case 8 -> channel.read(one, position);
          case 9 -> channel.read(new ByteBuffer[] {one, two});
          case 10 -> channel.truncate(position).size();
          default -> channel.size();
        };
    return List.of(result, channel.position(), channel.size(), describe(one), describe(two));
  }

  private static String describe(ByteBuffer buffer) {
    return buffer.position() + "#" + buffer.duplicate().clear().hashCode();
  }

  private List<String> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(this::name).sorted().toList();
    }
  }

  /** Never leads through a file, for which JDKs differ in what they throw. */
  private Path path() {
    Path path = top;
    for (int depth = 1 + random.nextInt(3); depth > 0 && !Files.isRegularFile(path); depth--) {
      path = path.resolve(NAMES.get(random.nextInt(NAMES.size())));
      depth = Files.exists(path) || random.nextInt(8) == 0 ? depth : 0;
    }
    return path;
  }

  private String name(Path path) {
    return top.relativize(path).toString();
  }

  private CopyOption[] maybe(CopyOption option) {
    return random.nextBoolean() ? new CopyOption[] {option} : new CopyOption[0];
  }

  private byte[] bytes() {
    int length =
        switch (random.nextInt(4)) {
          case 0 -> Fixtures.PAGE * random.nextInt(3);
          case 1 -> random.nextInt(MOST_BYTES);
          default -> 1 + random.nextInt(40);
        };
    return random.nextInt(4) == 0 ? new byte[length] : Fixtures.bytes(random.nextLong(), length);
  }
}
