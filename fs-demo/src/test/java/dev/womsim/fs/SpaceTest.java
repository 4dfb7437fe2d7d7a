package dev.womsim.fs;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpaceTest {
  private final Chip chip = Fixtures.chip(24);

  @ParameterizedTest
  @ValueSource(ints = {0, 300, 5000})
  void fullDiskLosesNothingAndCanBeEmptied(int mostBytes) throws IOException {
    FileSystem system = Fixtures.format(chip);
    long usable = Fixtures.store(system).getUsableSpace();
    Map<String, String> model = new TreeMap<>();
    Random random = new Random(mostBytes);
    for (int round = 0; round < 6; round++) {
      for (int refusals = 0; refusals < 20; ) {
        refusals += tryToGrow(system, model, random, mostBytes) ? 0 : 1;
      }
      assertThat(Fixtures.contents(system)).isEqualTo(model);
      system = Fixtures.remount(system, chip);
      assertThat(Fixtures.contents(system)).isEqualTo(model);
      for (String name : List.copyOf(model.keySet())) {
        if (round == 5 || random.nextBoolean()) {
          Files.delete(system.getPath(name));
          model.remove(name);
        }
      }
    }
    assertThat(Fixtures.store(system).getUsableSpace()).isEqualTo(usable);
  }

  @Test
  void fullDiskStillTakesWhatNeedsNoRoom() throws IOException {
    FileSystem system = Fixtures.format(chip);
    Map<String, String> model = new TreeMap<>();
    Files.write(system.getPath("A"), new byte[10]);
    Random random = new Random(1);
    for (int refusals = 0; refusals < 50; ) {
      refusals += tryToGrow(system, model, random, 300) ? 0 : 1;
    }
    assertThat(Fixtures.store(system).getUsableSpace()).isZero();

    for (int i = 0; i < 200; i++) {
      Files.move(system.getPath("A"), system.getPath("B"));
      Files.write(system.getPath("B"), Fixtures.bytes(i, 10), WRITE);
      Files.move(system.getPath("B"), system.getPath("A"));
    }
    model.put("A", Fixtures.text(Fixtures.bytes(199, 10)));
    assertThat(Fixtures.contents(Fixtures.remount(system, chip))).isEqualTo(model);
  }

  @Test
  void usableSpaceCanBeWrittenEvenInPiecesAndLittleMore() throws IOException {
    FileSystem system = Fixtures.format(chip);
    for (int i = 0; i < 40; i++) {
      Files.write(system.getPath("f" + i), new byte[2 * Fixtures.PAGE]);
    }
    for (int i = 0; i < 40; i += 2) {
      Files.delete(system.getPath("f" + i));
    }
    int usable = (int) Fixtures.store(system).getUsableSpace();
    Path file = system.getPath("n".repeat(255));

    Files.write(file, new byte[usable]);
    assertThatThrownBy(() -> Files.write(file, new byte[20 * Fixtures.PAGE], APPEND))
        .hasMessageContaining("No space left on device");
    assertThat(Files.size(file)).isEqualTo(usable);
  }

  @Test
  void deletedFileKeepsItsPagesUntilItsChannelCloses() throws IOException {
    FileSystem system = Fixtures.format(chip);
    byte[] bytes = Fixtures.bytes(1, 100 * Fixtures.PAGE);
    Path file = Files.write(system.getPath("f"), bytes);
    long taken;
    try (InputStream in = Files.newInputStream(file)) {
      Files.delete(file);
      Files.write(file, new byte[bytes.length]);
      taken = Fixtures.store(system).getUnallocatedSpace();
      assertThat(in.readAllBytes()).isEqualTo(bytes);
    }
    assertThat(Fixtures.store(system).getUnallocatedSpace()).isEqualTo(taken + bytes.length);
  }

  @Test
  void smallDeletedFileIsTrimmedByClosingAndALargeOneAtOnce() throws IOException {
    FileSystem system = Fixtures.format(chip);
    Path file = Files.writeString(system.getPath("f"), "secret".repeat(200));
    assertThat(driveText()).contains("secret");

    Files.delete(file);
    system.close();
    assertThat(driveText()).doesNotContain("secret");

    system = FlashFileSystems.mount(chip);
    Files.delete(Files.writeString(system.getPath("f"), "secret".repeat(11 * Fixtures.PAGE)));
    assertThat(driveText()).doesNotContain("secret");
  }

  @Test
  void rowOfDeletionsCostsLittleMoreThanOneWriteEach() throws IOException {
    Chip large = Chips.onHeap(new Geometry(64, 64, 4096, 128));
    FileSystem system = Fixtures.format(large);
    List<Path> files = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      files.add(Files.write(system.getPath("f" + i), new byte[1]));
    }
    Collections.shuffle(files, new Random(1));
    Counts before = large.counts();
    for (Path file : files) {
      Files.delete(file);
    }
    assertThat(large.counts().since(before).programs()).isBetween(1000L, 1300L);
  }

  @Test
  void commitCostsAboutTwoWritesHoweverManyFilesThereAre() throws IOException {
    for (int files : List.of(1, 3000)) {
      Chip large = Chips.onHeap(new Geometry(256, 64, 1024, 32));
      FileSystem system = Fixtures.format(large);
      for (int i = 0; i < files; i++) {
        Files.createFile(system.getPath("f" + i));
      }
      Counts before = large.counts();
      // Enough to replace even the longer log.
      int commits = 6000;
      for (int i = 0; i < commits; i++) {
        Files.setLastModifiedTime(system.getPath("f0"), FileTime.fromMillis(i));
      }
      assertThat((double) large.counts().since(before).programs() / commits).isBetween(2.0, 2.4);
    }
  }

  @Test
  void streamingAFileProgramsEachPageOnceAndFourForMetadata() throws IOException {
    Chip large = Chips.onHeap(new Geometry(32, 16, 4096, 128));
    FileSystem system = Fixtures.format(large);
    Counts before = large.counts();
    Files.write(system.getPath("f"), Fixtures.bytes(1, 200 * 4096));
    assertThat(large.counts().since(before).programs()).isEqualTo(204);
  }

  @Test
  void smallOverwritesLetASchemeSaveErases() throws IOException {
    assertThat(erasesOfSmallOverwrites("delta") * 3).isLessThan(erasesOfSmallOverwrites("plain"));
  }

  private static long erasesOfSmallOverwrites(String scheme) throws IOException {
    Chip small = Fixtures.chip(8);
    Path file = Files.write(Fixtures.format(small, scheme).getPath("f"), new byte[1000]);
    try (FileChannel channel = FileChannel.open(file, WRITE, DSYNC)) {
      for (int i = 1; i <= 2000; i++) {
        channel.write(ByteBuffer.allocate(4).putInt(0, i), 300);
      }
    }
    return small.counts().erases();
  }

  /** Makes, copies, renames or writes to a file, and tells whether there was room. */
  private static boolean tryToGrow(
      FileSystem system, Map<String, String> model, Random random, int mostBytes) {
    String fresh = Long.toHexString(random.nextLong()).repeat(1 + random.nextInt(3));
    List<String> names = List.copyOf(model.keySet());
    String old = names.isEmpty() ? "" : names.get(random.nextInt(names.size()));
    try {
      switch (names.isEmpty() ? 0 : random.nextInt(6)) {
        case 0 -> {
          Files.createFile(system.getPath(fresh));
          model.put(fresh, "");
        }
        case 1 -> {
          Files.copy(system.getPath(old), system.getPath(fresh));
          model.put(fresh, model.get(old));
        }
        case 2 -> {
          Files.move(system.getPath(old), system.getPath(fresh));
          model.put(fresh, model.remove(old));
        }
        default -> {
          StringBuilder contents = new StringBuilder(model.get(old));
          int at = random.nextBoolean() ? contents.length() : random.nextInt(contents.length() + 1);
          byte[] bytes = Fixtures.bytes(random.nextLong(), random.nextInt(mostBytes + 1));
          try (FileChannel channel = FileChannel.open(system.getPath(old), WRITE)) {
            channel.write(ByteBuffer.wrap(bytes), at);
          }
          model.put(old, contents.replace(at, at + bytes.length, Fixtures.text(bytes)).toString());
        }
      }
      return true;
    } catch (IOException e) {
      assertThat(e).hasMessageEndingWith("No space left on device");
      return false;
    }
  }

  private String driveText() {
    Drive drive = Drive.open(chip, Schemes::named);
    byte[] all = new byte[(int) drive.size()];
    drive.read(0, all, 0, all.length);
    return Fixtures.text(all);
  }
}
