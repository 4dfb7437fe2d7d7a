package dev.womsim.device.image.store;

import dev.womsim.device.image.store.ImageLayout.BlockWord;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The regions of an open chip. All access passes here, so that none outlives the mapping. */
public final class Regions {
  private final ImageLayout layout;
  private final Store store;
  private final List<Region> planes = new ArrayList<>();
  private @Nullable Region main;

  public Regions(ImageLayout layout, Store store) {
    this.layout = layout;
    this.store = store;
    this.main = store.nextRegion();
  }

  /** Returns the region of the header, the block table and the cells. */
  public Region main() {
    Region open = main;
    if (open == null) {
      throw closed();
    }
    return open;
  }

  /** Returns the wear plane of one binary digit, which is added on first use. */
  public synchronized Region plane(int digit) {
    while (planes.size() <= digit) {
      boolean isNew = planes.size() == main().word(ImageLayout.WEAR_PLANES);
      planes.add(store.nextRegion());
      if (isNew) {
        main().publishWord(ImageLayout.WEAR_PLANES, planes.size());
      }
    }
    return planes.get(digit);
  }

  /** Returns a region by its place in the image. */
  public Region region(int index) {
    return index == 0 ? main() : plane(index - 1);
  }

  public long get(int block, BlockWord word) {
    return main().word(layout.offsetOf(block, word));
  }

  /** Returns how many pages from a block's start may have programmed cells. */
  public int usedPages(int block) {
    return (int) get(block, BlockWord.USED_PAGES);
  }

  public int wearDigits(int block) {
    return (int) get(block, BlockWord.WEAR_DIGITS);
  }

  public void set(int block, BlockWord word, long value) {
    main().publishWord(layout.offsetOf(block, word), value);
  }

  /** Tells whether the chip is open, and not only for reading. */
  public boolean isWritable() {
    return main != null && store.isWritable();
  }

  public void requireWritable() {
    if (!isWritable()) {
      throw new IllegalStateException(
          main == null ? "the chip is closed" : "the image is open for reading only");
    }
  }

  public static IllegalStateException closed() {
    return new IllegalStateException("the chip is closed");
  }

  public void sync() {
    main();
    store.sync();
  }

  public void settle() {
    store.settle();
  }

  public synchronized void close() {
    if (main != null) {
      main = null;
      planes.clear();
      store.close();
    }
  }
}
