package dev.womsim.fs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;
import org.h2.store.fs.FileUtils;
import org.junit.jupiter.api.Test;

/** Code that knows nothing of flash. */
class ProgramsOnTopTest {
  private final Chip chip = Chips.onHeap(new Geometry(48, 16, 4096, 128));

  @Test
  void zipFileSystemWritesAnArchiveThatZipInputStreamReads() throws IOException {
    FileSystem system = Fixtures.format(chip, "lz4+rs");
    Map<String, String> model = new TreeMap<>();
    for (int round = 0; round < 3; round++) {
      try (FileSystem zip =
          FileSystems.newFileSystem(system.getPath("/all.zip"), Map.of("create", "true"))) {
        for (int i = round; i < 10; i += 1 + round) {
          byte[] bytes = Fixtures.bytes(100L * round + i, 3000 * i);
          Files.write(zip.getPath("größe-" + i), bytes);
          model.put("größe-" + i, Fixtures.text(bytes));
        }
      }
      system = Fixtures.remount(system, chip);
    }

    Map<String, String> found = new TreeMap<>();
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(system.getPath("all.zip")))) {
      for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
        found.put(entry.getName(), Fixtures.text(in.readAllBytes()));
      }
    }
    assertThat(found).isEqualTo(model);
    assertThat(Fixtures.contents(system)).containsOnlyKeys("all.zip");
    URI nested = URI.create("jar:" + system.getPath("all.zip").toUri());
    try (FileSystem zip = FileSystems.newFileSystem(nested, Map.of())) {
      assertThat(Fixtures.contents(zip)).isEqualTo(model);
    }
  }

  @Test
  void mvStoreKeepsItsCommitsThroughRemountsAndCollection() throws IOException {
    FilePath.register(new ByUri());
    FileSystem system = Fixtures.format(chip, "delta");
    Map<Integer, String> model = new HashMap<>();
    Random random = new Random(3);
    for (int round = 0; round < 4; round++) {
      String name = system.getPath("/store.mv").toUri().toString();
      try (MVStore store = new MVStore.Builder().fileName(name).autoCommitDisabled().open()) {
        store.setRetentionTime(0);
        MVMap<Integer, String> map = store.openMap("accounts");
        assertThat(new HashMap<>(map)).isEqualTo(model);
        for (int change = 1; change <= 800; change++) {
          int key = random.nextInt(300);
          model.put(key, Fixtures.text(Fixtures.bytes(random.nextLong(), 60)));
          map.put(key, model.get(key));
          if (change % 20 == 0) {
            store.commit();
            store.sync();
          }
        }
      }
      system = Fixtures.remount(system, chip);
    }
    assertThat(chip.counts().erases()).isPositive();
  }

  /** H2 names files by strings, so it needs this to find a path. */
  public static final class ByUri extends FilePathWrapper {
    @Override
    public String getScheme() {
      return "womsim";
    }

    @Override
    public FileChannel open(String mode) throws IOException {
      return FileChannel.open(path(), FileUtils.modeToOptions(mode));
    }

    @Override
    public boolean exists() {
      return Files.exists(path());
    }

    @Override
    public boolean canWrite() {
      return Files.isWritable(path());
    }

    @Override
    public FilePath getParent() {
      return getPath(path().getParent().toUri().toString());
    }

    private Path path() {
      return Path.of(URI.create(name));
    }
  }
}
