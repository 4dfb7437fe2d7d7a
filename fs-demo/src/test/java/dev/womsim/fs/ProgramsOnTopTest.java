package dev.womsim.fs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.io.file.PathUtils;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.store.fs.FilePath;
import org.h2.tools.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
    FilePath.register(new H2Adapter());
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

  @Test
  void h2KeepsADatabaseInAnImageWithTheAdapter(@TempDir Path folder) throws Exception {
    FilePath.register(new H2Adapter());
    URI image = URI.create("womsim:" + folder.resolve("a.img").toUri());
    for (int round = 1; round <= 2; round++) {
      try (FileSystem system = FileSystems.newFileSystem(image, Map.of("create", true))) {
        try (Connection database = DriverManager.getConnection("jdbc:h2:" + image + "!/shop");
            Statement sql = database.createStatement()) {
          sql.execute("create table if not exists sales(amount int)");
          sql.execute("insert into sales select x from system_range(1, 100)");
          ResultSet sum = sql.executeQuery("select sum(amount) from sales");
          assertThat(sum.next()).isTrue();
          assertThat(sum.getInt(1)).isEqualTo(round * 5050);
        }
        assertThat(Fixtures.contents(system)).containsOnlyKeys("shop.mv.db");
      }
    }
    assertThat(folder.toFile().list()).containsExactly("a.img");
    assertThat(Path.of("womsim:file:")).doesNotExist();
    assertThat(Path.of(folder.resolve("a.img") + "!")).doesNotExist();
  }

  /** It runs in a folder of its own, since it writes below the working directory. */
  @Test
  void h2WithoutTheAdapterWritesToTheHostsDisk(@TempDir Path folder) throws Exception {
    Process shell =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Shell.class.getName(),
                "-url",
                "jdbc:h2:womsim:file:///a.img!/shop",
                "-sql",
                "create table sales(amount int)")
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(shell.getErrorStream().readAllBytes()).isEmpty();
    assertThat(shell.waitFor()).isZero();
    assertThat(folder.resolve("womsim:file:/a.img!/shop.mv.db")).isNotEmptyFile();
  }

  @Test
  void manualShowsTheAdapterThatIsTested() throws IOException {
    String source = Files.readString(Path.of("src/test/java/dev/womsim/fs/H2Adapter.java"));
    assertThat(Files.readString(Path.of("../docs/file-system.md")))
        .containsIgnoringWhitespaces(
            source.substring(source.indexOf("public final class")).replace("@Override", ""));
  }

  @Test
  void luceneIndexesAndSearchesUnlessItMapsFiles() throws IOException {
    FileSystem system = Fixtures.format(chip);
    for (int round = 0; round < 2; round++) {
      try (Directory index = new NIOFSDirectory(system.getPath("/index"));
          IndexWriter writer = new IndexWriter(index, new IndexWriterConfig())) {
        for (int i = 0; i < 300; i++) {
          Document document = new Document();
          document.add(new TextField("text", "rest" + i % 3 + " of " + i, Field.Store.YES));
          writer.addDocument(document);
        }
        writer.forceMerge(1);
      }
      system = Fixtures.remount(system, chip);
    }
    try (Directory index = new NIOFSDirectory(system.getPath("/index"));
        DirectoryReader reader = DirectoryReader.open(index)) {
      assertThat(new IndexSearcher(reader).count(new TermQuery(new Term("text", "rest1"))))
          .isEqualTo(200);
    }
    try (Directory mapped = new MMapDirectory(system.getPath("/index"))) {
      assertThatThrownBy(() -> DirectoryReader.open(mapped))
          .isInstanceOf(UnsupportedOperationException.class);
    }
  }

  @Test
  void commonsIoCopiesMeasuresAndDeletesATree(@TempDir Path folder) throws IOException {
    Files.write(Files.createDirectories(folder.resolve("a/b")).resolve("c"), new byte[5000]);
    Files.writeString(folder.resolve("a/d"), "hello");
    FileSystem system = Fixtures.format(chip);
    Path copy = system.getPath("/copy");

    PathUtils.copyDirectory(folder, copy);
    assertThat(Fixtures.contents(copy)).isEqualTo(Fixtures.contents(folder));
    assertThat(PathUtils.sizeOfDirectory(copy)).isEqualTo(5005);
    PathUtils.deleteDirectory(copy);
    assertThat(Fixtures.contents(system)).isEmpty();
  }
}
