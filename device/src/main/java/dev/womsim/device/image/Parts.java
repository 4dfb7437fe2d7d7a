package dev.womsim.device.image;

import dev.womsim.device.image.ImageLayout.BlockWord;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the operations of one chip share. */
record Parts(
    ImageLayout layout,
    Regions regions,
    Blocks blocks,
    Changes changes,
    Levels levels,
    Dice dice,
    Power power) {

  static Parts of(
      ImageLayout layout, Regions regions, Changes changes, @Nullable Checksums checksums) {
    return new Parts(
        layout,
        regions,
        new Blocks(layout, regions, checksums),
        changes,
        new Levels(layout.profile().rules().bitsPerCell()),
        new Dice(layout.profile()),
        new Power());
  }

  /** Copies a page's cells, in the papers' polarity. Pages past the used ones are void. */
  void load(int block, int page, int column, byte[] into, int offset, int length) {
    long at = layout.offsetOfPage(block, page) + column;
    blocks.readyToRead(block);
    if (page < regions.usedPages(block)) {
      regions.main().read(at, into, offset, length);
    } else {
      Arrays.fill(into, offset, offset + length, (byte) 0);
    }
  }

  boolean isBad(int block) {
    return regions.get(block, BlockWord.BAD) != 0;
  }

  /** Adds a word of a block's entry to the change under way. */
  void put(int block, BlockWord word, long value) {
    changes.putWord(layout.offsetOf(block, word), value);
  }

  /** Adds the growth of one of the header's counts to the change under way. */
  void count(int word, long amount) {
    changes.putWord(word, changes.word(word) + amount);
  }

  /** Returns the programs and erases so far. */
  long operations() {
    return changes.word(ImageLayout.PROGRAMS) + changes.word(ImageLayout.ERASES);
  }
}
