package dev.womsim.tools.bench;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.fs.FlashFileSystems;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Deleting the small files of one folder, against a file system that has only memory to change. */
final class AgainstJimfs implements Comparison {
  private static final Geometry SHAPE = new Geometry(1024, 64, 4096, 128);
  private static final int FILE_BYTES = 100;

  @Override
  public List<Row> measure(Lab lab) throws IOException {
    int files = lab.size(20_000, 2_000);
    lab.note(
        "The files have %d bytes each. Ours is `plain` on a heap chip of %,d blocks, with cell wear. Both sides run in one JVM, after rounds that are not timed, so that both are compiled.",
        FILE_BYTES, SHAPE.blocks());
    return List.of(compare(lab, files, false), compare(lab, files, true));
  }

  private static Row compare(Lab lab, int files, boolean shuffled) throws IOException {
    Samples ours = new Samples();
    Samples theirs = new Samples();
    for (int round = -lab.size(8, 1); round < lab.size(9, 1); round++) {
      try (Chip chip = Chips.onHeap(SHAPE);
          FileSystem flash = FlashFileSystems.format(chip, Scheme.plain());
          FileSystem memory = Jimfs.newFileSystem(Configuration.unix())) {
        double own = millisToDelete(flash, files, shuffled);
        double peer = millisToDelete(memory, files, shuffled);
        if (round >= 0) {
          ours.add(own);
          theirs.add(peer);
        }
      }
    }
    return Row.quotient(
        Lab.text(
            "Deleting %,d small files, %s: time against Jimfs",
            files, shuffled ? "in random order" : "oldest first"),
        ours,
        theirs,
        " ms",
        Target.atMost(10, "×"));
  }

  private static double millisToDelete(FileSystem system, int files, boolean shuffled)
      throws IOException {
    Path folder = Files.createDirectory(system.getPath("/folder"));
    Random random = new Random(1);
    byte[] contents = new byte[FILE_BYTES];
    List<Path> paths = new ArrayList<>();
    for (int file = 0; file < files; file++) {
      random.nextBytes(contents);
      paths.add(Files.write(folder.resolve("file-" + file), contents));
    }
    if (shuffled) {
      Collections.shuffle(paths, random);
    }
    // Or one side would pay for the garbage of the other.
    System.gc();
    long start = System.nanoTime();
    for (Path path : paths) {
      Files.delete(path);
    }
    double millis = (System.nanoTime() - start) / 1e6;
    try (Stream<Path> left = Files.list(folder)) {
      Comparison.check(left.findAny().isEmpty(), "a file is left");
    }
    return millis;
  }
}
