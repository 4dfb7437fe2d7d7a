package dev.womsim.device.ftl.recovery;

import dev.womsim.device.ftl.format.SpareArea;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.layout.Layouts;
import dev.womsim.device.ftl.layout.fixed.FixedLayout;
import dev.womsim.device.ftl.medium.InlineSpare;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A first look at a chip, with no knowledge of its drive: the first tag of each block.
 *
 * @param layout that of the newest block. Older ones may be left from another drive
 * @param sequenceBound more than the sequence number of any tag
 */
record FirstScan(SlotLayout layout, long sequenceBound) {
  /** How far a mended tag may be ahead of all whole ones. */
  private static final long MOST_LEAD = 1L << 33;

  /** Returns nothing for a chip that has no tag. */
  static Optional<FirstScan> of(Chip chip) {
    Optional<FirstScan> whole = of(chip, tag -> !tag.wasMended());
    // Once in a long while, what a tear has left is mended into a tag that never was.
    long limit = whole.map(scan -> scan.sequenceBound + MOST_LEAD).orElse(Long.MAX_VALUE);
    return of(chip, tag -> tag.sequence() < limit);
  }

  private static Optional<FirstScan> of(Chip chip, Predicate<Tag> trusted) {
    Geometry geometry = chip.geometry();
    Tag tag = new Tag();
    SlotLayout newest = null;
    long newestSequence = 0;
    int blocks = SpareArea.canHoldDrive(geometry) ? geometry.blocks() : 0;
    // With no spare area, packed slots have one among the data.
    boolean isInline = blocks > 0 && InlineSpare.geometryOf(geometry, false).isPresent();
    Chip withSpare = isInline ? new InlineSpare(chip) : chip;
    Predicate<Tag> isWanted =
        trusted
            .and(found -> !isInline || (found.shape() & Tag.PACKED) != 0)
            .and(found -> Layouts.ofShape(chip.profile(), found.shape()).isPossible());
    for (int block = 0; block < blocks; block++) {
      if (chip.isBlank(block)) {
        continue;
      }
      boolean tagged =
          (geometry.spareSize() == 0 && findInRun(chip, block, tag) && trusted.test(tag))
              || findInSpare(withSpare, block, tag, isWanted);
      if (tagged) {
        SlotLayout layout = Layouts.ofShape(chip.profile(), tag.shape());
        newest = newest == null || tag.sequence() > newestSequence ? layout : newest;
        newestSequence = Math.max(newestSequence, tag.sequence());
      }
    }
    // Far more than the slots that can follow a block's first before another block has one.
    long first = newestSequence;
    return Optional.ofNullable(newest).map(layout -> new FirstScan(layout, first + layout.slots()));
  }

  private static boolean findInSpare(Chip chip, int block, Tag tag, Predicate<Tag> wanted) {
    Geometry geometry = chip.geometry();
    int[] offsets = Layouts.firstTagOffsets(chip.profile());
    byte[] cells = new byte[offsets[offsets.length - 1] + Tag.SIZE];
    for (int page = 0; page < geometry.pagesPerBlock() && geometry.spareSize() > 0; page++) {
      chip.read(block, page, geometry.pageSize(), cells, 0, cells.length);
      for (int offset : offsets) {
        if (tag.parse(cells, offset) && wanted.test(tag)) {
          return true;
        }
      }
    }
    return false;
  }

  /** One damaged page can take the tags of two slots. */
  private static boolean findInRun(Chip chip, int block, Tag tag) {
    return IntStream.rangeClosed(1, 3).anyMatch(slots -> findInRun(chip, block, slots, tag));
  }

  /** Tries each size of slot, for a tag that ends so many slots and gives that size. */
  private static boolean findInRun(Chip chip, int block, int slots, Tag tag) {
    Geometry geometry = chip.geometry();
    int pageSize = geometry.pageSize();
    SlotLayout smallest = new FixedLayout(geometry, pageSize);
    int scrambled = chip.profile().controller().scrambles() ? Tag.SCRAMBLED : 0;
    byte[] run = new byte[0];
    int loaded = 0;
    int end = (int) smallest.startOf(slots);
    for (int size = pageSize;
        end <= smallest.blockBytes() && size <= SlotLayout.MAX_DATA_BYTES;
        size++, end += slots) {
      for (; loaded < end; loaded += pageSize) {
        run = run.length > loaded ? run : Arrays.copyOf(run, 2 * (loaded + pageSize));
        chip.read(block, loaded / pageSize, 0, run, loaded, pageSize);
      }
      int at = end - Tag.SIZE;
      if (Tag.mayClaim(run, at, size)
          && tag.parse(run, at)
          && (tag.shape() == size || tag.shape() == (size | scrambled))) {
        return true;
      }
    }
    return false;
  }
}
