package dev.womsim.device.image.cells;

import dev.womsim.device.image.file.Checksums;
import dev.womsim.device.image.store.Changes;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.ImageLayout.BlockWord;
import dev.womsim.device.image.store.Regions;
import dev.womsim.device.rules.PageRules;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The pages of a chip in its store, and the change to them that is under way. */
public record PageStore(
    ImageLayout layout,
    Regions regions,
    BlockAccess blocks,
    Changes changes,
    Levels levels,
    SharedPages shared) {

  public static PageStore of(
      ImageLayout layout, Regions regions, Changes changes, @Nullable Checksums checksums) {
    return new PageStore(
        layout,
        regions,
        new BlockAccess(layout, regions, checksums),
        changes,
        new Levels(PageRules.bitsInPage(layout.profile().rules())),
        new SharedPages(layout, regions));
  }

  /** Copies a page's cells, in the papers' polarity. Pages past the used ones are void. */
  public void load(int block, int page, int column, byte[] into, int offset, int length) {
    long at = layout.offsetOfPage(block, page) + column;
    blocks.readyToRead(block);
    if (shared.frameOf(block, page) != SharedPages.NONE) {
      shared.load(block, page, column, into, offset, length);
    } else if (page < regions.usedPages(block)) {
      regions.main().read(at, into, offset, length);
    } else {
      Arrays.fill(into, offset, offset + length, (byte) 0);
    }
  }

  public boolean isBad(int block) {
    return regions.get(block, BlockWord.BAD) != 0;
  }

  /** Adds a word of a block's entry to the change under way. */
  public void put(int block, BlockWord word, long value) {
    changes.putWord(layout.offsetOf(block, word), value);
  }

  /** Adds the growth of one of the header's counts to the change under way. */
  public void count(int word, long amount) {
    changes.putWord(word, changes.word(word) + amount);
  }

  /** Returns the programs and erases so far. */
  public long operations() {
    return changes.word(ImageLayout.PROGRAMS) + changes.word(ImageLayout.ERASES);
  }
}
