package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.slots.SlotLayout;

/**
 * Where a fixed slot lies on the chip. Its <em>span</em> is its data bytes, and then a
 * <em>tail</em> up to the end of its spare bytes. One object is moved from slot to slot.
 */
final class SlotSpan {
  private final SlotLayout layout;
  private final int pageSize;

  /** Whether each slot is one page, which spares the divisions. */
  private final boolean wholePages;

  private int block;
  private int index;
  private int firstPage;
  private int firstColumn;
  private int lastPage;

  SlotSpan(SlotLayout layout) {
    this.layout = layout;
    this.pageSize = layout.geometry().pageSize();
    this.wholePages = layout.stride() == pageSize;
  }

  void locate(int slot) {
    block = layout.blockOf(slot);
    index = slot - block * layout.slotsPerBlock();
    if (wholePages) {
      firstPage = index;
      lastPage = index;
      return;
    }
    long start = layout.startOf(index);
    firstPage = (int) (start / pageSize);
    firstColumn = (int) (start % pageSize);
    lastPage = (int) ((start + layout.stride() - 1) / pageSize);
  }

  boolean isOnePage() {
    return wholePages;
  }

  int block() {
    return block;
  }

  int firstPage() {
    return firstPage;
  }

  int lastPage() {
    return lastPage;
  }

  /** Tells whether the slot before ends in this one's first page. */
  boolean sharesFirstPage() {
    return index > 0 && firstColumn > 0;
  }

  /** Tells whether the next slot begins in this one's last page. */
  boolean sharesLastPage() {
    return !wholePages
        && index + 1 < layout.slotsPerBlock()
        && layout.startOf(index + 1) % pageSize != 0;
  }

  /** Returns where the tag lies in the span. */
  int tagAt() {
    return layout.isInline()
        ? layout.dataBytes() + layout.spareBytes()
        : (lastPage - firstPage + 1) * pageSize - firstColumn;
  }

  /** Returns where the codec's spare bytes lie in the span. */
  int spareAt() {
    return layout.isInline() ? layout.dataBytes() : tagAt() + layout.tagSize();
  }

  int size() {
    return tagAt() + layout.tagSize() + (layout.isInline() ? 0 : layout.spareBytes());
  }

  /** Returns where in a page its part of the span begins. */
  int column(int page) {
    return page == firstPage ? firstColumn : 0;
  }

  /** Returns where in the span a page's part begins. */
  int start(int page) {
    return page == firstPage ? 0 : (page - firstPage) * pageSize - firstColumn;
  }

  int end(int page) {
    return page == lastPage ? size() : start(page + 1);
  }
}
