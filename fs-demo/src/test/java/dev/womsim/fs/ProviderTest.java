package dev.womsim.fs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveLabel;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.ChipOperation.Kind;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.ProviderNotFoundException;
import java.nio.file.ReadOnlyFileSystemException;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Images as {@link FileSystems} opens them, and the counts of a mounted file system. */
class ProviderTest {
  private static final Profile SMALL = Profile.ideal(new Geometry(16, 8, 256, 64));
  private static final Map<String, ?> CREATE = Map.of("create", true, "chip", SMALL);

  @TempDir Path folder;

  private Path image;
  private URI uri;

  @BeforeEach
  void nameAnImage() {
    image = folder.resolve("a b.img");
    uri = URI.create("womsim:" + image.toUri());
  }

  @Test
  void imageIsCreatedByUriFromStringsAndOpenedByPath() throws IOException {
    Map<String, String> env =
        Map.of("create", "true", "chip", "slc", "scheme", "lz4+pack", "logicalPages", "100");
    try (FileSystem system = FileSystems.newFileSystem(uri, env)) {
      Files.writeString(Path.of(URI.create(uri + "!/a%20file")), "hello");
      assertThat(FileSystems.getFileSystem(uri)).isSameAs(system);
    }
    FileSystems.newFileSystem(uri, env).close();
    try (FileSystem system = FileSystems.newFileSystem(image)) {
      assertThat(Fixtures.contents(system)).isEqualTo(Map.of("a file", "hello"));
    }
    try (Chip chip = Chips.open(image)) {
      assertThat(chip.profile()).isEqualTo(Profile.named("slc"));
      assertThat(Drive.labelOf(chip)).hasValue(new DriveLabel("lz4+pack", 100));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"/", "/a b/c", "/100%41", "/x!/y", "/日本語?#"})
  void uriLeadsBackToItsPathInThisAndLaterMounts(String name) throws IOException {
    Path odd = Files.createDirectory(folder.resolve("odd!")).resolve("50%.img");
    Chips.create(odd, SMALL).close();
    URI named;
    try (FileSystem system = FileSystems.newFileSystem(odd, Map.of("create", true))) {
      named = system.getPath(name).toUri();
      assertThat((Object) Path.of(named)).isEqualTo(system.getPath(name));
    }
    assertThatThrownBy(() -> Path.of(named)).isInstanceOf(FileSystemNotFoundException.class);
    try (FileSystem system = FileSystems.newFileSystem(named, Map.of())) {
      assertThat((Object) Path.of(named)).isEqualTo(system.getPath(name));
    }
  }

  @Test
  void imageIsMountedOnceUnderAnyOfItsNames() throws IOException {
    FileSystem first = FileSystems.newFileSystem(uri, CREATE);
    Path link = Files.createSymbolicLink(folder.resolve("link"), image);
    assertThatThrownBy(() -> FileSystems.newFileSystem(uri, Map.of()))
        .isInstanceOf(FileSystemAlreadyExistsException.class);
    assertThatThrownBy(() -> FileSystems.newFileSystem(link))
        .isInstanceOf(FileSystemAlreadyExistsException.class);
    assertThatThrownBy(() -> Path.of(uri)).isInstanceOf(IllegalArgumentException.class);
    first.close();
    try (FileSystem second = FileSystems.newFileSystem(link)) {
      first.close();
      assertThat(FileSystems.getFileSystem(uri)).isSameAs(second);
    }
  }

  @ParameterizedTest
  @CsvSource({"readOnly, true", "accessMode, readOnly", "salvage, true"})
  void readOnlyMountLeavesTheFileAsItIs(String name, String value) throws IOException {
    FileSystems.newFileSystem(uri, CREATE).close();
    byte[] before = Files.readAllBytes(image);
    try (FileSystem system = FileSystems.newFileSystem(image, Map.of(name, value))) {
      assertThatThrownBy(() -> Files.createFile(system.getPath("f")))
          .isInstanceOf(ReadOnlyFileSystemException.class);
    }
    assertThat(image).hasBinaryContent(before);
  }

  @ParameterizedTest
  @CsvSource({
    "readOnly, true, 'create' writes",
    "readOnly, yes, cannot be yes",
    "accessMode, both, cannot be both",
    "logicalPages, many, cannot be many",
    "logicalPages, 99999999, do not fit",
    "chip, none, unknown chip",
    "colour, red, unknown option"
  })
  void badOptionLeavesNoFile(String name, String value, String cause) {
    assertThatThrownBy(() -> FileSystems.newFileSystem(uri, Map.of("create", "true", name, value)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"womsim:a.img", "womsim:/a.img", "womsim://mount-1/", "womsim:jrt:/a"})
  void uriThatNamesNoFileIsRefused(String text) {
    assertThatThrownBy(() -> FileSystems.newFileSystem(URI.create(text), Map.of()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("womsim:file:///");
  }

  @Test
  void createDestroysNothing() throws IOException {
    assertThatThrownBy(() -> FileSystems.newFileSystem(uri, Map.of()))
        .isInstanceOf(NoSuchFileException.class);
    Files.writeString(image, "notes");
    assertThatThrownBy(() -> FileSystems.newFileSystem(uri, CREATE))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("not a womsim image");
    assertThat(image).hasContent("notes");

    try (Chip chip = Chips.replace(image, SMALL)) {
      chip.program(3, 0, new byte[] {42});
    }
    assertThatThrownBy(() -> FileSystems.newFileSystem(uri, CREATE))
        .hasMessageContaining("holds no file system");
    try (Chip chip = Chips.open(image)) {
      assertThat(chip.read(3, 0)[0]).isEqualTo((byte) 42);
    }
  }

  @Test
  void otherFilesAreLeftToOtherProviders() throws IOException {
    Path zip = folder.resolve("new.zip");
    Path text = Files.writeString(folder.resolve("text"), "hello");
    FlashFileSystemProvider provider = new FlashFileSystemProvider();
    assertThatThrownBy(() -> provider.newFileSystem(zip, CREATE))
        .isInstanceOf(UnsupportedOperationException.class);
    try (FileSystem system = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
      assertThat(system.provider().getScheme()).isEqualTo("jar");
    }
    for (Path other : List.of(zip, text, folder)) {
      assertThatThrownBy(() -> provider.newFileSystem(other, Map.of("foreign", 1)))
          .isInstanceOf(UnsupportedOperationException.class);
    }
    assertThatThrownBy(() -> FileSystems.newFileSystem(text))
        .isInstanceOf(ProviderNotFoundException.class);
  }

  @Test
  void storeAndJavaGiveWhatAListenerCounts() throws IOException {
    List<Kind> heard = new ArrayList<>();
    Chip chip = Chips.watched(Chips.onHeap(SMALL), operation -> heard.add(operation.kind()));
    FileSystem system = Fixtures.format(chip);
    FileStore store = Fixtures.store(system);
    Path file = Files.write(system.getPath("f"), new byte[256]);
    long programs = (Long) store.getAttribute("womsim:pagePrograms");
    long hostWrites = FlashFileSystems.driveCounts(system).hostWrites();
    long copies = FlashFileSystems.driveCounts(system).gcCopies();
    long erases = FlashFileSystems.chipCounts(system).erases();
    heard.clear();
    try (var channel = Files.newByteChannel(file, StandardOpenOption.WRITE)) {
      for (int i = 0; i < 300; i++) {
        channel.position(0).write(ByteBuffer.wrap(Fixtures.bytes(i, 256)));
      }
      long programmed = Collections.frequency(heard, Kind.PROGRAM);
      assertThat(store.getAttribute("womsim:hostWrites")).isEqualTo(hostWrites + 300);
      assertThat(store.getAttribute("womsim:gcCopies")).isEqualTo(copies + programmed - 300);
      assertThat(store.getAttribute("womsim:pagePrograms")).isEqualTo(programs + programmed);
      assertThat((Long) store.getAttribute("womsim:erases") - erases)
          .isPositive()
          .isEqualTo(Collections.frequency(heard, Kind.ERASE));
    }
    assertThat(FlashFileSystems.chipCounts(system)).isEqualTo(chip.counts());
    assertThat(store.getAttribute("womsim:pageReads")).isEqualTo(chip.counts().reads());
    assertThat(store.getAttribute("womsim:cellsProgrammed"))
        .isEqualTo(chip.counts().cellsProgrammed());
    assertThatThrownBy(() -> FlashFileSystems.chipCounts(FileSystems.getDefault()))
        .isInstanceOf(ProviderMismatchException.class);
  }
}
