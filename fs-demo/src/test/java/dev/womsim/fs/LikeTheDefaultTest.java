package dev.womsim.fs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the file system against the JDK's default one. */
class LikeTheDefaultTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "plain, ideal, 6000",
    "delta, slc-rewrite, 600",
    "lz4+rs, ideal, 600",
    "lz4+append, nor, 600",
    "lz4+pack, slc, 600",
    "wom:rs, ideal, 600",
    "reuse, ideal, 300",
    "auto, ideal, 300",
    "wom:womv:2, qlc, 300",
    "plain, mlc, 300"
  })
  void randomOperationsGiveTheSameResults(String scheme, String chipName, int steps)
      throws IOException {
    long seed = (scheme + chipName).hashCode();
    Geometry geometry = new Geometry(64, 16, Fixtures.PAGE, chipName.equals("nor") ? 0 : 64);
    try (Chip chip = Chips.onHeap(Profile.named(chipName).withGeometry(geometry))) {
      FileSystem system = Fixtures.format(chip, scheme);
      RandomUser model = new RandomUser(seed, folder);
      RandomUser user = new RandomUser(seed, system.getPath("/"));
      for (int step = 1; step <= steps; step++) {
        assertThat(user.step()).as("step %d of seed %d", step, seed).isEqualTo(model.step());
        if (step % 150 == 0) {
          model.closeAll();
          user.closeAll();
          long free = Fixtures.store(system).getUnallocatedSpace();
          system = Fixtures.remount(system, chip);
          user.moveTo(system.getPath("/"));
          assertThat(Fixtures.contents(system)).isEqualTo(Fixtures.contents(folder));
          assertThat(Fixtures.store(system).getUnallocatedSpace()).as("no leak").isEqualTo(free);
        }
      }
      assertThat(Fixtures.store(system).getAttribute("womsim:mounts")).isEqualTo(1L + steps / 150);
    }
  }

  @Test
  void pathsBehaveAsOnUnix() throws IOException {
    List<BiFunction<Path, Path, Object>> operations =
        List.of(
            (one, other) -> Arrays.asList(one, one.getParent(), one.getFileName(), one.getRoot()),
            (one, other) -> List.of(one.normalize(), one.getNameCount(), one.isAbsolute()),
            (one, other) -> List.of(one.startsWith(other), one.endsWith(other), one.equals(other)),
            (one, other) -> List.of(one.resolve(other), one.resolveSibling(other)),
            (one, other) -> Integer.signum(one.compareTo(other)),
            (one, other) -> one.subpath(other.getNameCount() - 1, 2),
            (one, other) -> one.getName(other.getNameCount()),
            Path::relativize);
    FileSystem system = Fixtures.format(Fixtures.chip(8));
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      String one = word(random, "/", "/", "/", "a", "b/", "../", "./");
      String other = word(random, "/", "/", "/", "a", "b/", "../", "./");
      for (BiFunction<Path, Path, Object> operation : operations) {
        assertThat(outcome(() -> operation.apply(system.getPath(one), system.getPath(other))))
            .as("operation %d on '%s' and '%s'", operations.indexOf(operation), one, other)
            .isEqualTo(outcome(() -> operation.apply(Path.of(one), Path.of(other))));
      }
    }
  }

  @Test
  void globsMatchTheSameNames() throws IOException {
    FileSystem system = Fixtures.format(Fixtures.chip(8));
    Random random = new Random(2);
    for (int i = 0; i < 5000; i++) {
      String glob =
          "glob:"
              + word(
                  random, "a", ".", "/", "*", "**", "?", "[a-c]", "[!a]", "[-*]", "{a,b*}", "\\*",
                  "{", "}", ",", "[]", "[a/]", "[c-a]");
      String name = word(random, "a", "a", "b", ".", "/", "*", "-", ",");
      assertThat(outcome(() -> system.getPathMatcher(glob).matches(system.getPath(name))))
          .as("%s on '%s'", glob, name)
          .isEqualTo(
              outcome(() -> FileSystems.getDefault().getPathMatcher(glob).matches(Path.of(name))));
    }
  }

  private static String word(Random random, String... parts) {
    return random
        .ints(random.nextInt(5), 0, parts.length)
        .mapToObj(i -> parts[i])
        .collect(Collectors.joining());
  }

  private static String outcome(Supplier<Object> operation) {
    try {
      return operation.get().toString();
    } catch (IllegalArgumentException e) {
      return e.getClass().getSimpleName();
    }
  }
}
