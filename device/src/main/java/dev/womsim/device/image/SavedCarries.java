package dev.womsim.device.image;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Carries that wait for the next one into their digit, so that the two are added at once:
 * carry-save. Each digit that has this halves how often the planes above it are touched. The format
 * of an image has no place for them, so only a chip on the heap has any.
 */
final class SavedCarries {
  /** Each costs a plane of memory, and a third would gain little. */
  private static final int DIGITS_ON_HEAP = 2;

  private final ImageLayout layout;
  private final Region[] planes;

  /** For each digit, the pages that have a carry waiting. */
  private final BitSet[] waiting;

  private SavedCarries(ImageLayout layout, int digits) {
    this.layout = layout;
    this.planes = new Region[digits];
    this.waiting = new BitSet[digits];
    Arrays.setAll(planes, digit -> new HeapRegion(0, layout.regionSize()));
    Arrays.setAll(waiting, digit -> new BitSet());
  }

  static SavedCarries of(ImageLayout layout, boolean onHeap) {
    return new SavedCarries(layout, onHeap ? DIGITS_ON_HEAP : 0);
  }

  /** Keeps a carry, and tells so, if the digit has a place for it that is free. */
  boolean save(int block, int page, int digit, byte[] carry) {
    if (digit >= planes.length || waiting[digit].get(indexOf(block, page))) {
      return false;
    }
    waiting[digit].set(indexOf(block, page));
    planes[digit].write(layout.offsetOfPage(block, page), carry, 0, layout.pageStride());
    return true;
  }

  /** Copies the carry that waits, if one does. */
  boolean peek(int block, int page, int digit, byte[] into) {
    if (digit >= planes.length || !waiting[digit].get(indexOf(block, page))) {
      return false;
    }
    planes[digit].read(layout.offsetOfPage(block, page), into, 0, layout.pageStride());
    return true;
  }

  /** Does as {@link #peek}, and frees the place. */
  boolean take(int block, int page, int digit, byte[] into) {
    boolean found = peek(block, page, digit, into);
    if (found) {
      waiting[digit].clear(indexOf(block, page));
    }
    return found;
  }

  boolean hasAny(int block) {
    int pages = layout.geometry().pagesPerBlock();
    return Arrays.stream(waiting)
        .anyMatch(set -> !set.get(block * pages, (block + 1) * pages).isEmpty());
  }

  void clear() {
    Arrays.stream(waiting).forEach(BitSet::clear);
  }

  private int indexOf(int block, int page) {
    return block * layout.geometry().pagesPerBlock() + page;
  }
}
