package dev.womsim.device.image.cells;

import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.ImageLayout.BlockWord;

/**
 * What the errors of a block depend on, beside its erases. A page's words have the number of a
 * cycle in their high half, so that an erase outdates them without touching them.
 */
public record AgeTable(PageStore pages) {
  // A block's words, and then a page's.
  private static final int READS = 0;
  private static final int UNCOUNTED_ERASES = 8;
  private static final int PROGRAMMED = 0;
  private static final int REPROGRAMMED = 8;

  public long erasesOf(int block) {
    return pages.regions().get(block, BlockWord.ERASES);
  }

  /** Returns the reads of programmed pages since the block's last erase. */
  public long readsOf(int block) {
    return word(pages.layout().offsetOfAge(block) + READS);
  }

  public void countRead(int block) {
    pages.regions().main().addToWord(pages.layout().offsetOfAge(block) + READS, 1);
  }

  /** Adds to the change under way. */
  public void noteErase(int block) {
    pages.changes().putWord(pages.layout().offsetOfAge(block) + READS, 0);
  }

  /** Returns the erases that the block had when cell wear began to be counted. */
  public long uncountedErasesOf(int block) {
    return word(pages.layout().offsetOfAge(block) + UNCOUNTED_ERASES);
  }

  public void noteCountingBegins(int block) {
    if (pages.layout().ageBytes() > 0 && erasesOf(block) > 0) {
      pages
          .regions()
          .main()
          .publishWord(pages.layout().offsetOfAge(block) + UNCOUNTED_ERASES, erasesOf(block));
    }
  }

  public boolean isProgrammed(int block, int page) {
    return isOfThisCycle(block, word(offsetOf(block, page) + PROGRAMMED));
  }

  /** Returns the days that have been added since a page's first program. */
  public double daysOf(int block, int page) {
    return Math.max(
        0,
        (float) addedDays() - Float.intBitsToFloat((int) word(offsetOf(block, page) + PROGRAMMED)));
  }

  /** Returns the cycles in which a page's programmed bytes were programmed again. */
  public long reprogrammedCyclesOf(int block, int page) {
    return Integer.toUnsignedLong((int) word(offsetOf(block, page) + REPROGRAMMED));
  }

  /** Adds to the change under way. */
  public void noteProgram(int block, int page, boolean reprograms) {
    long at = offsetOf(block, page);
    if (!isOfThisCycle(block, pages.changes().word(at + PROGRAMMED))) {
      pages
          .changes()
          .putWord(at + PROGRAMMED, ofThisCycle(block, Float.floatToIntBits((float) addedDays())));
    }
    long again = pages.changes().word(at + REPROGRAMMED);
    if (reprograms && !isOfThisCycle(block, again)) {
      pages.changes().putWord(at + REPROGRAMMED, ofThisCycle(block, (int) again + 1));
      pages.count(ImageLayout.REPROGRAMMED_CYCLES, 1);
    }
  }

  public double addedDays() {
    return Double.longBitsToDouble(word(ImageLayout.ADDED_DAYS));
  }

  public long addedCycles() {
    return word(ImageLayout.ADDED_CYCLES);
  }

  private boolean isOfThisCycle(int block, long word) {
    return word >>> Integer.SIZE == ofThisCycle(block, 0) >>> Integer.SIZE;
  }

  private long ofThisCycle(int block, int value) {
    return (erasesOf(block) + 1) << Integer.SIZE | Integer.toUnsignedLong(value);
  }

  private long offsetOf(int block, int page) {
    return pages.layout().offsetOfAge(block) + (1L + page) * ImageLayout.AGE_ENTRY_SIZE;
  }

  private long word(long at) {
    return pages.regions().main().word(at);
  }
}
