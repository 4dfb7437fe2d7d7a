package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.womcodes.Schemes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A drive beside an array of what its pages should hold. */
final class ModelledDrive {
  static final int PAGE = 64;

  final Chip chip;
  final byte[][] pages;
  Drive drive;
  DriveConfig config;
  private final Random random;

  // A change that was cut short, after which its page may have either contents.
  private int unfinishedPage = -1;
  private byte[] unfinished;

  ModelledDrive(Chip chip, String scheme, int logicalPages, long seed) {
    this(chip, scheme, logicalPages, seed, DriveConfig.DEFAULT);
  }

  ModelledDrive(Chip chip, String scheme, int logicalPages, long seed, DriveConfig config) {
    this.chip = chip;
    this.config = config;
    this.drive = Drive.format(chip, Schemes.named(scheme), logicalPages, config);
    this.pages = new byte[logicalPages][PAGE];
    this.random = new Random(seed);
  }

  static Profile profile(String chip, int blocks, int pagesPerBlock) {
    return Profile.named(chip)
        .withGeometry(new Geometry(blocks, pagesPerBlock, PAGE, chip.equals("nor") ? 0 : 44));
  }

  /** Gives a chip the spare bytes that second writes need. */
  static Profile roomyFor(String scheme, Profile chip) {
    Geometry shape = chip.geometry();
    return scheme.equals("reuse")
        ? chip.withGeometry(new Geometry(shape.blocks(), shape.pagesPerBlock(), PAGE, 60))
        : chip;
  }

  /** Writes or trims a random page. The model follows only if that ends well. */
  void change() {
    int page = random.nextInt(pages.length);
    byte[] contents = new byte[PAGE];
    unfinishedPage = page;
    unfinished = contents;
    if (random.nextInt(10) == 0) {
      drive.trim((long) page * PAGE, PAGE);
    } else {
      for (int i = random.nextInt(5) == 0 ? PAGE : 1 + random.nextInt(6); i > 0; i--) {
        contents[i - 1] = (byte) random.nextInt();
      }
      drive.write((long) page * PAGE, contents, 0, PAGE, page % 3);
    }
    pages[page] = contents;
    unfinishedPage = -1;
  }

  void change(int times) {
    IntStream.range(0, times).forEach(i -> change());
  }

  void reopen() {
    drive = Drive.open(chip, Schemes::named, config);
  }

  /** Asserts that no page reads wrong, and returns those that cannot be read. */
  List<Integer> unreadablePages() {
    List<Integer> unreadable = new ArrayList<>();
    byte[] found = new byte[PAGE];
    for (int page = 0; page < pages.length; page++) {
      try {
        drive.read((long) page * PAGE, found, 0, PAGE);
        if (page == unfinishedPage && Arrays.equals(found, unfinished)) {
          pages[page] = unfinished;
        }
        assertThat(found).as("logical page " + page).isEqualTo(pages[page]);
      } catch (UnreadablePageException e) {
        unreadable.add(e.logicalPage());
      }
    }
    return unreadable;
  }
}
