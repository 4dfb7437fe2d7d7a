package dev.womsim.fs;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.nand.Chip;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.ClosedFileSystemException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the Javadoc of {@code java.nio} promises, beyond what random operations reach. */
class ContractTest {
  private final Chip chip = Fixtures.chip(32);
  private FileSystem system;
  private Path file;
  private Path folder;

  @BeforeEach
  void format() throws IOException {
    system = Fixtures.format(chip);
    folder = Files.createDirectory(system.getPath("/folder"));
    file = Files.writeString(folder.resolve("file"), "0123456789");
  }

  @Test
  void refusalsHaveTheirDocumentedTypesAndChangeNothing() throws IOException {
    Path fresh = system.getPath("/fresh");
    FileAttribute<?> mode = PosixFilePermissions.asFileAttribute(Set.of());
    refuses(
        NotDirectoryException.class,
        () -> system.provider().newDirectoryStream(file, entry -> true));
    refuses(FileAlreadyExistsException.class, () -> Files.createDirectories(file));
    refuses(FileAlreadyExistsException.class, () -> Files.createDirectory(folder.getRoot()));
    refuses(NoSuchFileException.class, () -> system.getPath("/fresh/../folder").toRealPath());
    refuses(DirectoryNotEmptyException.class, () -> Files.move(file, folder, REPLACE_EXISTING));
    refuses(FileSystemException.class, () -> Files.move(folder, folder.resolve("inner")));
    refuses(FileSystemException.class, () -> Files.createFile(file.resolve("below")));
    refuses(FileSystemException.class, () -> Files.deleteIfExists(folder.getRoot()));
    refuses(FileSystemException.class, () -> Files.createFile(system.getPath("é".repeat(128))));
    refuses(FileSystemException.class, () -> Files.readAllBytes(folder));
    refuses(InvalidPathException.class, () -> system.getPath("a\0"));
    refuses(InvalidPathException.class, () -> system.getPath("\ud83d"));
    refuses(ProviderMismatchException.class, () -> folder.resolve(Path.of("x")));
    refuses(UnsupportedOperationException.class, () -> Files.createFile(fresh, mode));
    refuses(UnsupportedOperationException.class, () -> Files.copy(file, fresh, ATOMIC_MOVE));
    refuses(UnsupportedOperationException.class, () -> Files.createSymbolicLink(fresh, file));
    refuses(UnsupportedOperationException.class, () -> Files.getAttribute(file, "posix:owner"));
    refuses(UnsupportedOperationException.class, () -> Files.getOwner(file));
    refuses(IllegalArgumentException.class, () -> Files.getAttribute(file, "colour"));
    refuses(IllegalArgumentException.class, () -> Files.setAttribute(file, "size", 1L));
    refuses(ClassCastException.class, () -> Files.setAttribute(file, "creationTime", 1L));
    assertThat(Fixtures.contents(system))
        .isEqualTo(Map.of("folder/", "", "folder/file", "0123456789"));
  }

  @Test
  void channelRefusesBadArgumentsAndGoesOn() throws IOException {
    try (FileChannel channel = FileChannel.open(file, READ, WRITE)) {
      ByteBuffer buffer = ByteBuffer.allocate(4);
      refuses(IllegalArgumentException.class, () -> channel.position(-1));
      refuses(IllegalArgumentException.class, () -> channel.read(buffer.asReadOnlyBuffer()));
      refuses(IndexOutOfBoundsException.class, () -> channel.read(new ByteBuffer[] {buffer}, 1, 1));
      refuses(FileSystemException.class, () -> channel.write(buffer, Long.MAX_VALUE - 1));
      assertThat(channel.read(buffer, Long.MAX_VALUE)).isEqualTo(-1);
      assertThat(channel.read(buffer)).isEqualTo(4);
    }
  }

  @Test
  void timesAreKeptToTheNanosecondAndWritesMoveThem() throws IOException {
    FileTime time = FileTime.from(Instant.parse("1961-04-12T06:07:00.123456789Z"));
    FileTime now = FileTime.from(Fixtures.STOPPED.instant());
    Files.getFileAttributeView(file, BasicFileAttributeView.class).setTimes(time, null, time);
    Files.setLastModifiedTime(folder, time);
    Files.copy(file, folder.resolve("copy"), COPY_ATTRIBUTES);
    Files.writeString(file, "x", WRITE);
    system = Fixtures.remount(system, chip);

    assertThat(Files.readAttributes(system.getPath("/folder/file"), "basic:*"))
        .hasSize(9)
        .containsEntry("creationTime", time)
        .containsEntry("lastModifiedTime", now)
        .containsEntry("lastAccessTime", now)
        .containsEntry("size", 10L)
        .containsEntry("isRegularFile", true);
    assertThat(Files.getLastModifiedTime(system.getPath("/folder/copy"))).isEqualTo(time);
    assertThat(Files.getLastModifiedTime(system.getPath("/folder"))).isEqualTo(now);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "100%41", "e\u0301", "é", "日本語?#", "🙂", "back\\slash"})
  void anyNameOutlastsARemountAndItsUriLeadsBack(String name) throws IOException {
    Files.writeString(system.getPath(name), "x");
    system = Fixtures.remount(system, chip);
    Path path = system.getPath("/", name);

    assertThat(Fixtures.contents(system)).containsEntry(name, "x");
    assertThat((Object) Path.of(path.toUri())).isEqualTo(path);
    assertThat(Files.isSameFile(path, system.getPath("folder/./..", name))).isTrue();
  }

  @Test
  void locksExcludeEachOtherUntilReleasedOrClosed() throws IOException {
    FileChannel one = FileChannel.open(file, WRITE);
    try (FileChannel other = FileChannel.open(file, READ, WRITE)) {
      FileLock start = one.lock(0, 5, false);
      other.lock(5, 5, true).release();
      refuses(OverlappingFileLockException.class, other::tryLock);
      refuses(NonReadableChannelException.class, () -> one.lock(5, 5, true));
      one.close();
      assertThat(start.isValid()).isFalse();
      assertThat(other.tryLock().isValid()).isTrue();
    }
  }

  @Test
  void transfersCopyTheRangeAndLeaveThePosition() throws IOException {
    Path copy = system.getPath("copy");
    try (FileChannel from = FileChannel.open(file);
        FileChannel to = FileChannel.open(copy, CREATE, WRITE)) {
      assertThat(from.transferTo(6, 100, to)).isEqualTo(4);
      assertThat(to.transferFrom(from, 4, 3)).isEqualTo(3);
      assertThat(List.of(from.position(), to.position())).containsExactly(3L, 4L);
    }
    assertThat(Files.readString(copy)).isEqualTo("6789012");
  }

  @Test
  void filesMoveToAnotherMountButNotAtomically() throws IOException {
    Path other = Fixtures.format(Fixtures.chip(8)).getPath("/folder");
    refuses(AtomicMoveNotSupportedException.class, () -> Files.move(file, other, ATOMIC_MOVE));
    assertThat(Files.isSameFile(folder, other)).isFalse();

    assertThat(Files.readString(Files.move(file, other))).isEqualTo("0123456789");
    assertThat(Files.notExists(file)).isTrue();
  }

  @Test
  void temporaryFileIsGoneOnceClosed() throws IOException {
    Path temporary = Files.createTempFile(folder, "t", ".tmp");
    try (SeekableByteChannel channel = Files.newByteChannel(temporary, WRITE, DELETE_ON_CLOSE)) {
      assertThat(channel.write(ByteBuffer.allocate(1000))).isEqualTo(1000);
    }
    assertThat(Files.notExists(temporary)).isTrue();
  }

  @Test
  void directoryStreamFiltersAndGivesOneIterator() throws IOException {
    Files.createFile(folder.resolve("x.txt"));
    try (DirectoryStream<Path> texts = Files.newDirectoryStream(folder, "*.txt")) {
      assertThat(texts.iterator()).toIterable().containsExactly(folder.resolve("x.txt"));
      refuses(IllegalStateException.class, texts::iterator);
    }
    try (DirectoryStream<Path> failing =
        Files.newDirectoryStream(folder, entry -> Files.size(entry.resolve("below")) > 0)) {
      refuses(DirectoryIteratorException.class, () -> failing.iterator().next());
    }
  }

  @Test
  void interruptClosesAFileChannelButNoStream() throws IOException {
    FileChannel channel = FileChannel.open(file);
    Thread.currentThread().interrupt();
    try {
      refuses(ClosedByInterruptException.class, channel::size);
      assertThat(Files.readString(file)).isEqualTo("0123456789");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(channel.isOpen()).isFalse();
  }

  @Test
  void closingTheFileSystemClosesItsChannelsAndKeepsTheirWrites() throws IOException {
    FileChannel channel = FileChannel.open(file, APPEND);
    channel.write(ByteBuffer.wrap(new byte[] {'!'}));
    URI uri = file.toUri();
    FileSystem again = Fixtures.remount(system, chip);

    refuses(ClosedChannelException.class, channel::size);
    refuses(ClosedFileSystemException.class, () -> Files.size(file));
    refuses(FileSystemNotFoundException.class, () -> Path.of(uri));
    assertThat(Files.readString(again.getPath("/folder/file"))).isEqualTo("0123456789!");
  }

  private static void refuses(Class<? extends Exception> type, Callable<?> call) {
    assertThatThrownBy(call::call).isExactlyInstanceOf(type);
  }
}
