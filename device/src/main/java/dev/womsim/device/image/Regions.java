package dev.womsim.device.image;

import dev.womsim.device.image.ImageLayout.BlockWord;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The regions of an open chip. All access passes here, so that none outlives the mapping. */
final class Regions {
  private final ImageLayout layout;
  private final Store store;
  private final List<Region> planes = new ArrayList<>();
  private @Nullable Region main;

  Regions(ImageLayout layout, Store store) {
    this.layout = layout;
    this.store = store;
    this.main = store.nextRegion();
  }

  /** Returns the region of the header, the block table and the cells. */
  Region main() {
    Region open = main;
    if (open == null) {
      throw new IllegalStateException("the chip is closed");
    }
    return open;
  }

  /** Returns the wear plane of one binary digit, which is added on first use. */
  Region plane(int digit) {
    while (planes.size() <= digit) {
      boolean isNew = planes.size() == main().word(ImageLayout.WEAR_PLANES);
      planes.add(store.nextRegion());
      if (isNew) {
        main().addToWord(ImageLayout.WEAR_PLANES, 1);
      }
    }
    return planes.get(digit);
  }

  long get(int block, BlockWord word) {
    return main().word(layout.offsetOf(block, word));
  }

  /** Returns how many pages from a block's start may have programmed cells. */
  int usedPages(int block) {
    // Bounded, so that a damaged table cannot lead outside the block.
    return (int)
        Math.min(
            get(block, BlockWord.USED_PAGES) & Long.MAX_VALUE, layout.geometry().pagesPerBlock());
  }

  /** Writes only a change, which keeps the table of an idle block sparse. */
  void set(int block, BlockWord word, long value) {
    if (get(block, word) != value) {
      main().putWord(layout.offsetOf(block, word), value);
    }
  }

  void close() {
    if (main != null) {
      main = null;
      planes.clear();
      store.close();
    }
  }
}
