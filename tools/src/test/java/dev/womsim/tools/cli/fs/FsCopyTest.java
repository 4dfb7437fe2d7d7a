package dev.womsim.tools.cli.fs;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FsCopyTest {
  @TempDir Path folder;
  private Path image;
  private Path tree;
  private Path out;

  @BeforeEach
  void putATree() throws IOException {
    image = folder.resolve("chip.img");
    tree = folder.resolve("tree");
    out = folder.resolve("out");
    Files.createDirectories(tree.resolve("sub folder/empty"));
    Files.writeString(tree.resolve("a"), "first");
    Files.writeString(tree.resolve("sub folder/..\\b"), "x".repeat(5000));
    Cli.json("image create @ --blocks 24 --pages-per-block 16 --page-size 512", image);
    Cli.json("fs format @", image);
    Cli.json("fs put @ @ /t", image, tree);
  }

  @Test
  void folderComesBackWholeAndASecondPutMerges() throws IOException {
    Files.writeString(tree.resolve("a"), "second");
    Files.move(tree.resolve("sub folder/..\\b"), tree.resolve("sub folder/c"));
    Cli.json("fs put @ @ /t", image, tree);

    assertThat(Cli.json("fs get @ / @", image, out).get("files").asInt()).isEqualTo(3);
    assertThat(out.resolve("t/a")).hasContent("second");
    assertThat(out.resolve("t/sub folder/c")).hasContent("x".repeat(5000));
    assertThat(out.resolve("t/sub folder/..\\b")).hasContent("x".repeat(5000));
    assertThat(out.resolve("t/sub folder/empty")).isEmptyDirectory();
    assertThat(out.toFile().list()).containsExactly("t");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "sub folder"})
  void getWritesNothingIfItWouldMeetALink(String name) throws IOException {
    Path outside = Files.createDirectory(folder.resolve("outside"));
    Path goal = name.equals("a") ? outside.resolve("dangling") : outside;
    Files.createSymbolicLink(Files.createDirectory(out).resolve(name), goal);

    assertRefused(womsim("fs get @ /t @", image, out), "is a link");
    assertThat(outside).isEmptyDirectory();
    assertThat(out.toFile().list()).containsExactly(name);
  }

  @Test
  void getWritesNeitherThroughAHardLinkNorOverTheImage() throws IOException {
    Path outside = Files.writeString(folder.resolve("outside"), "kept");
    Files.createLink(Files.createDirectory(out).resolve("a"), outside);
    Cli.json("fs get @ /t/a @", image, out);
    assertThat(out.resolve("a")).hasContent("first");
    assertThat(outside).hasContent("kept");

    Cli.json("fs mv @ /t/a /t/chip.img", image);
    assertRefused(womsim("fs get @ /t @", image, folder), "would overwrite");
    assertThat(Cli.json("fs check @", image).get("ok").asBoolean()).isTrue();
  }

  @Test
  void putThatCannotBeWholeReplacesNothing() throws IOException {
    Files.writeString(tree.resolve("a"), "second");
    Path last = tree.resolve("z");

    Files.createSymbolicLink(last, tree.resolve("a"));
    assertRefused(womsim("fs put @ @ /t", image, tree), "is a link");
    Files.delete(last);
    Files.write(last, new byte[200_000]);
    assertRefused(womsim("fs put @ @ /t", image, tree), "no space");
    // Few bytes, but a page for each file.
    Files.delete(last);
    for (int i = 0; i < 300; i++) {
      Files.writeString(tree.resolve("z" + i), "z");
    }
    assertRefused(womsim("fs put @ @ /t", image, tree), "/t: No space left", "remove something");
    assertRefused(womsim("fs put @ @ /t/a", image, tree), "is a file");
    assertRefused(womsim("fs put @ @ /u", image, folder), "the image itself");
    assertRefused(womsim("fs put @ @ /none/", image, tree.resolve("a")), "there is no folder");
    assertRefused(womsim("fs put @ @ /u", image, folder.resolve("none")), "no such file");

    assertThat(Cli.json("fs get @ / @", image, out).get("files").asInt()).isEqualTo(2);
    assertThat(out.resolve("t/a")).hasContent("first");
  }
}
