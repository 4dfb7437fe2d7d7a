package dev.womsim.fs;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.Registers;
import dev.womsim.registers.object.Handle;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Small file systems, and ways to look at all of one. */
final class Fixtures {
  static final int PAGE = 256;

  /** With it, the same operations program the same cells. */
  static final Clock STOPPED = Clock.fixed(Instant.parse("2020-02-02T20:20:20Z"), ZoneOffset.UTC);

  private Fixtures() {}

  static Chip chip(int blocks) {
    return Chips.onHeap(new Geometry(blocks, 16, PAGE, 64));
  }

  static FileSystem format(Chip chip) throws IOException {
    return format(chip, "plain");
  }

  static FileSystem format(Chip chip, String scheme) throws IOException {
    return FlashFileSystems.format(chip, Schemes.named(scheme), Map.of("clock", STOPPED));
  }

  static FileSystem remount(FileSystem system, Chip chip) throws IOException {
    system.close();
    return FlashFileSystems.mount(chip, Map.of("clock", STOPPED));
  }

  static FileSystem readOnly(Chip chip) throws IOException {
    return FlashFileSystems.mount(chip, Map.of("readOnly", true));
  }

  static FileStore store(FileSystem system) throws IOException {
    return Files.getFileStore(system.getPath("/"));
  }

  /** Opens the register of mounts as any user of the chip could. */
  static Handle counter(Chip chip, int firstBlock) {
    return Registers.named("counter").open(chip, firstBlock, 2, Dimensions.of(1, 1, 0)).handle(0);
  }

  static byte[] bytes(long seed, int count) {
    byte[] bytes = new byte[count];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  /** Returns one character for each byte, so that contents compare by value. */
  static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  /** Returns the contents of each file below a folder, and nothing under each folder's name. */
  static SortedMap<String, String> contents(Path top) throws IOException {
    SortedMap<String, String> found = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(top)) {
      for (Path path : paths.skip(1).toList()) {
        boolean isFolder = Files.isDirectory(path);
        found.put(
            top.relativize(path) + (isFolder ? "/" : ""),
            isFolder ? "" : text(Files.readAllBytes(path)));
      }
    }
    return found;
  }

  static SortedMap<String, String> contents(FileSystem system) throws IOException {
    return contents(system.getPath("/"));
  }

  /** Flips a bit in each page of the chip that begins with these bytes. */
  static void damagePagesWith(Chip chip, byte[] start) {
    for (int page = 0; page < chip.geometry().pages(); page++) {
      int block = page / chip.geometry().pagesPerBlock();
      int within = page % chip.geometry().pagesPerBlock();
      if (Arrays.equals(chip.read(block, within), 0, start.length, start, 0, start.length)) {
        chip.injector().flip(block, within, 3);
      }
    }
  }
}
