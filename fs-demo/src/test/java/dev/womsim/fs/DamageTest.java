package dev.womsim.fs;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.fault.Tear;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage to the chip while nothing is mounted. */
class DamageTest {
  private static final int PAGE = 256;

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({
    "plain, ideal, 1",
    "lz4+pack, slc, 4",
    "lz4+rs, ideal, 1",
    "delta, nor, 2",
    "wom:rs, slc-rewrite, 2",
    "reuse, ideal, 1"
  })
  void anyOnePhysicalPageCostsOnlyTheFilesThatLayThere(String scheme, String chipName, int mostLost)
      throws IOException {
    for (int seed = 0; seed < Integer.getInteger("seeds", 1); seed++) {
      Chip chip =
          Chips.onHeap(
              Profile.named(chipName)
                  .withGeometry(new Geometry(14, 8, PAGE, chipName.equals("nor") ? 0 : 64)));
      Map<String, String> files = fill(chip, scheme, 3 + 20 * seed + 40 * (1 - seed % 2));
      int losses = 0;
      int mended = 0;
      for (int page = 0; page < chip.geometry().pages(); page++) {
        for (int[] flips :
            List.of(
                new int[] {3, 77},
                random.ints(900, 0, 8 * chip.geometry().rawPageSize()).toArray())) {
          flip(chip, page, flips);
          try (FileSystem system = Fixtures.readOnly(chip)) {
            int lost = unreadableOf(system, files);
            assertThat(lost).as("seed %d, page %d", seed, page).isLessThanOrEqualTo(mostLost);
            losses += lost;
            mended += attribute(system, "womsim:damage").size();
          }
          flip(chip, page, flips);
        }
      }
      assertThat(losses).isPositive();
      assertThat(mended).isGreaterThanOrEqualTo(4);
    }
  }

  @Test
  void mountForWritingMendsACopySoThatTheOtherMayGoNext() throws IOException {
    Chip chip = Fixtures.chip(8);
    Map<String, String> files = fill(chip, "plain", 30);

    for (int copy : List.of(0, 1)) {
      destroy(chip, List.of(copy, logPages(chip).get(0).get(copy)));
      try (FileSystem system = FlashFileSystems.mount(chip)) {
        assertThat(attribute(system, "womsim:findings")).hasSize(2);
      }
      try (FileSystem system = Fixtures.readOnly(chip)) {
        assertThat(attribute(system, "womsim:findings")).isEmpty();
        assertThat(Fixtures.contents(system)).isEqualTo(files);
      }
    }
  }

  /** The file system is never closed, as after a power cut. */
  @ParameterizedTest
  @ValueSource(strings = {"nothing", "force", "write"})
  void secondCopyThatLagsBehindDeletionsHasOnlyWholeFiles(String last) throws IOException {
    int revived = 0;
    for (int deleted = 1; deleted <= 30; deleted++) {
      Chip chip = Fixtures.chip(24);
      // A view of its own lets the chip be mounted again meanwhile.
      FileSystem system = Fixtures.format(Chips.watched(chip, operation -> {}));
      Map<String, String> all = new TreeMap<>();
      for (int i = 0; i < 30; i++) {
        all.put("f" + i, Fixtures.text(Fixtures.bytes(i, 3 * PAGE)));
        Files.write(system.getPath("f" + i), Fixtures.bytes(i, 3 * PAGE));
      }
      Map<String, String> left = new TreeMap<>(all);
      FileChannel other = FileChannel.open(system.getPath("other"), CREATE, WRITE);
      for (int i = 0; i < deleted; i++) {
        Files.delete(system.getPath("f" + i));
        left.remove("f" + i);
      }
      if (last.equals("force")) {
        other.force(false);
      } else if (last.equals("write")) {
        other.write(ByteBuffer.allocate(9 * PAGE));
      }
      all.put("other", "");
      left.put("other", "");
      try (FileSystem again = Fixtures.readOnly(chip)) {
        assertThat(Fixtures.contents(again)).isEqualTo(left);
      }

      // A drive takes damage to its newest slot for a torn write.
      Drive.open(chip, Schemes::named).flush();
      List<List<Integer>> log = logPages(chip);
      destroy(chip, List.of(log.get(log.size() - 1).get(0)));
      Map<String, String> found = Fixtures.contents(Fixtures.readOnly(chip));
      assertThat(found).containsAllEntriesOf(left);
      assertThat(all).containsAllEntriesOf(found);
      revived += found.size() - left.size();
    }
    assertThat(revived > 0).isEqualTo(last.equals("nothing"));
  }

  @Test
  void salvageKeepsTheFilesOfAllOtherPagesOfTheLog() throws IOException {
    for (int lost = 0; lost < 8; lost++) {
      Chip chip = Fixtures.chip(24);
      Map<String, String> files = new TreeMap<>();
      try (FileSystem system = Fixtures.format(chip)) {
        for (int i = 0; i < 20; i++) {
          files.put("f" + i, Fixtures.text(Fixtures.bytes(i, 300)));
          Files.write(system.getPath("f" + i), Fixtures.bytes(i, 300));
        }
      }
      destroy(chip, logPages(chip).get(lost));
      assertThatThrownBy(() -> Fixtures.readOnly(chip)).hasMessageContaining("salvage");

      try (FileSystem system = FlashFileSystems.mount(chip, Map.of("salvage", true))) {
        assertThat(system.isReadOnly()).isTrue();
        assertThat(attribute(system, "womsim:damage"))
            .singleElement()
            .asString()
            .contains("page " + lost + " of the log");
        files.entrySet().retainAll(Fixtures.contents(system).entrySet());
        assertThat(files)
            .as("a page of 232 bytes has records of up to four files")
            .hasSizeBetween(16, 19);
      }
    }
  }

  @Test
  void salvageFindsTheLogWithoutAnySuperblock() throws IOException {
    Chip chip = Fixtures.chip(8);
    Map<String, String> files = fill(chip, "plain", 60);
    destroy(chip, List.of(0, 1));

    try (FileSystem system = FlashFileSystems.mount(chip, Map.of("salvage", true))) {
      assertThat(Fixtures.contents(system)).isEqualTo(files);
      assertThat(attribute(system, "womsim:damage"))
          .singleElement()
          .asString()
          .contains("both superblocks");
    }
  }

  @Test
  void storeShowsWhatTheDriveUndid() throws IOException {
    Chip chip = Fixtures.chip(8);
    FileSystem system = Fixtures.format(chip);
    chip.injector().cutPowerAt(1, Tear.NEARLY_ALL);
    assertThatThrownBy(() -> Files.write(system.getPath("a"), new byte[1]))
        .isInstanceOf(IOException.class);
    chip.injector().restorePower();

    assertThat(attribute(Fixtures.readOnly(chip), "womsim:findings")).isNotEmpty();
  }

  private Map<String, String> fill(Chip chip, String scheme, int writes) throws IOException {
    try (FileSystem system =
        FlashFileSystems.format(chip, Schemes.named(scheme), Map.of("logicalPages", 40))) {
      for (int i = 0; i < writes; i++) {
        Path file = system.getPath("f" + random.nextInt(5));
        if (i % 7 == 5) {
          Files.deleteIfExists(file);
        } else {
          Files.write(file, Arrays.copyOf(Fixtures.bytes(i, 60), random.nextInt(1, 2 * PAGE)));
        }
      }
      return Fixtures.contents(system);
    }
  }

  private static int unreadableOf(FileSystem system, Map<String, String> files) throws IOException {
    try (Stream<Path> names = Files.list(system.getPath("/"))) {
      assertThat(names).hasSize(files.size());
    }
    int unreadable = 0;
    for (Map.Entry<String, String> file : files.entrySet()) {
      try {
        assertThat(Fixtures.text(Files.readAllBytes(system.getPath(file.getKey()))))
            .isEqualTo(file.getValue());
      } catch (IOException e) {
        assertThat(e).hasCauseInstanceOf(UnreadablePageException.class);
        unreadable++;
      }
    }
    return unreadable;
  }

  /** Follows the pointers, where the specification has them. */
  private static List<List<Integer>> logPages(Chip chip) {
    Drive drive = Drive.open(chip, Schemes::named);
    List<List<Integer>> chain = new ArrayList<>();
    for (List<Integer> next = List.of(intAt(drive, 20), intAt(drive, 44));
        next.get(0) != 0;
        next = List.of(intAt(drive, next.get(0) * PAGE), intAt(drive, next.get(0) * PAGE + 4))) {
      chain.add(next);
    }
    return chain;
  }

  private static int intAt(Drive drive, int position) {
    byte[] bytes = new byte[Integer.BYTES];
    drive.read(position, bytes, 0, bytes.length);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt();
  }

  /** Damages the slots of logical pages, which their tags tell. */
  private static void destroy(Chip chip, List<Integer> logicalPages) {
    for (int page = 0; page < chip.geometry().pages(); page++) {
      int key =
          ByteBuffer.wrap(chip.read(page / 16, page % 16))
              .order(ByteOrder.LITTLE_ENDIAN)
              .getShort(PAGE + 2);
      if (logicalPages.contains(key - 1)) {
        flip(chip, page, new int[] {3, 77});
      }
    }
  }

  private static void flip(Chip chip, int page, int[] bits) {
    int perBlock = chip.geometry().pagesPerBlock();
    Arrays.stream(bits).forEach(bit -> chip.injector().flip(page / perBlock, page % perBlock, bit));
  }

  private static List<?> attribute(FileSystem system, String name) throws IOException {
    return (List<?>) Fixtures.store(system).getAttribute(name);
  }
}
