package dev.womsim.device.crash;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.nand.Chip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Random writes and trims on a drive, held against an array of its pages. */
final class DriveScenario implements Scenario {
  /**
   * A run goes on until it has erased so many blocks a stream, or made so many writes for each
   * page.
   */
  private static final int ERASES = 3;

  private static final int MOST_WRITES_A_PAGE = 1000;

  private final Scheme scheme;
  private final DriveConfig config;
  private final byte[][] pages;

  /** Pages that a tear has made unreadable. */
  private final BitSet lost = new BitSet();

  /** Under a write buffer: what each page has held since the last flush, and may come back to. */
  private final Map<Integer, List<byte[]>> unflushed = new HashMap<>();

  private SplittableRandom random = new SplittableRandom(0);
  private @Nullable Drive formatted;

  // The write or trim under way, after which the page may have either contents.
  private int changing = -1;
  private byte[] next = new byte[0];

  DriveScenario(Scheme scheme, int logicalPages, DriveConfig config) {
    this.scheme = scheme;
    this.config = config;
    this.pages = new byte[logicalPages][];
  }

  @Override
  public void prepare(Chip chip) {
    random = new SplittableRandom(chip.profile().faults().seed());
    Drive drive = Drive.format(chip, scheme, pages.length, config);
    Arrays.setAll(pages, page -> new byte[drive.pageSize()]);
    // The last page is left out, so that a first write is cut too.
    for (int page = 0; page < pages.length - 1; page++) {
      write(drive, page);
    }
    if (scheme.buffersWrites()) {
      flush(drive);
    }
    formatted = drive;
  }

  @Override
  public void run(Chip chip) {
    changeUntilErased(chip, Objects.requireNonNull(formatted), ERASES * config.streams());
  }

  @Override
  public void recover(Chip chip) {
    open(chip).flush();
  }

  /** The drive must go on working too, and keep what it writes over what the cut left. */
  @Override
  public void check(Chip chip) {
    changeUntilErased(chip, open(chip), 1);
    open(chip);
  }

  private void changeUntilErased(Chip chip, Drive drive, int erases) {
    long goal = chip.counts().erases() + erases;
    for (long left = (long) MOST_WRITES_A_PAGE * pages.length;
        chip.counts().erases() < goal;
        left--) {
      require(left > 0, "the drive never collects: give it fewer blocks");
      int page = random.nextInt(pages.length);
      if (random.nextInt(8) == 0) {
        begin(page, new byte[drive.pageSize()]);
        drive.trim((long) page * next.length, next.length);
        finish();
      } else {
        write(drive, page);
      }
      if (random.nextInt(8) == 0) {
        flush(drive);
      }
    }
  }

  private void flush(Drive drive) {
    drive.flush();
    unflushed.clear();
  }

  /** Incompressible, compressible or nearly the same: each takes another path through a scheme. */
  private void write(Drive drive, int page) {
    int size = drive.pageSize();
    int kind = random.nextInt(4);
    byte[] contents = kind == 0 ? pages[page].clone() : new byte[size];
    int bytes = kind == 1 ? size : 1 + random.nextInt(size / 8);
    for (int i = 0; i < bytes; i++) {
      contents[i] = (byte) random.nextInt();
    }
    begin(page, contents);
    if (random.nextInt(8) == 0) {
      drive.writeOutOfPlace((long) page * size, contents, 0, size);
    } else {
      drive.write((long) page * size, contents, 0, size, page % config.streams());
    }
    finish();
  }

  private void begin(int page, byte[] contents) {
    changing = page;
    next = contents;
  }

  private void finish() {
    if (scheme.buffersWrites()) {
      unflushed.computeIfAbsent(changing, page -> new ArrayList<>()).add(pages[changing]);
    }
    pages[changing] = next;
    lost.clear(changing);
    changing = -1;
  }

  /** Opens the drive and checks all pages. What they hold now, they must go on holding. */
  private Drive open(Chip chip) {
    Drive drive = Drive.open(chip, name -> scheme, config);
    byte[] found = new byte[drive.pageSize()];
    int newlyLost = 0;
    for (int page = 0; page < pages.length; page++) {
      try {
        drive.read((long) page * found.length, found, 0, found.length);
      } catch (UnreadablePageException e) {
        require(!scheme.survivesTornProgram(), "a finished write is lost: " + e.getMessage());
        newlyLost += lost.get(page) ? 0 : 1;
        lost.set(page);
        continue;
      }
      if (page == changing && Arrays.equals(found, next)) {
        finish();
      }
      if (unflushed.getOrDefault(page, List.of()).stream()
          .anyMatch(old -> Arrays.equals(found, old))) {
        pages[page] = found.clone();
      }
      require(Arrays.equals(found, pages[page]), "logical page " + page + " reads wrong");
      lost.clear(page);
    }
    require(newlyLost <= 1, "one cut has made " + newlyLost + " pages unreadable");
    changing = -1;
    unflushed.clear();
    return drive;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
