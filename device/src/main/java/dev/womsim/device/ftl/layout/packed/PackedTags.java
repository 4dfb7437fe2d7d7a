package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.nand.Polarity;

/** Finds the tags of packed slots in their page, and says what each tells of its slot. */
final class PackedTags {
  static final int NONE = -1;

  private static final int END_BITS = 14;

  /** The spare byte that is programmed in a page that has overflow tags. */
  private static final int OVERFLOW_MARK = 1;

  private final PackedPages layout;
  private final int pageSize;
  private final Tag other = new Tag();

  PackedTags(PackedPages layout) {
    this.layout = layout;
    this.pageSize = layout.geometry().pageSize();
  }

  int shapeOf(int length, int end) {
    return layout.shape() | ((length / PackedSlots.GRAIN) << END_BITS) | (end / PackedSlots.GRAIN);
  }

  int endIn(Tag parsed) {
    return (parsed.shape() & ((1 << END_BITS) - 1)) * PackedSlots.GRAIN;
  }

  int lengthIn(Tag parsed) {
    return ((parsed.shape() ^ layout.shape()) >> END_BITS) * PackedSlots.GRAIN;
  }

  /** Tags overlap in the two bytes that each leaves alone. */
  int inSpare(int index) {
    return pageSize + index * Tag.USED;
  }

  /** Tells whether a tag is of this layout, and of a length that is possible. */
  boolean isOwn(Tag parsed) {
    return Tag.layoutIn(parsed.shape()) == layout.shape()
        && lengthIn(parsed) >= PackedSlots.GRAIN
        && lengthIn(parsed) <= pageSize;
  }

  /** Tells whether it is that of a slot which can end in a page. */
  boolean endsIn(int page, Tag parsed) {
    return isOwn(parsed)
        && endIn(parsed) > 0
        && endIn(parsed) <= pageSize
        && (page > 0 || lengthIn(parsed) <= endIn(parsed));
  }

  void markOverflow(byte[] raw) {
    raw[pageSize + OVERFLOW_MARK] = 0;
  }

  boolean mayOverflow(byte[] raw) {
    return raw[pageSize + OVERFLOW_MARK] != Polarity.ERASED;
  }

  /** Parses the tag of a page that has some index, and tells whether there is one. */
  boolean parse(byte[] raw, int page, int index, Tag into) {
    if (index < layout.spareTags()) {
      return into.parse(raw, inSpare(index)) && endsIn(page, into);
    }
    // Each overflow tag lies at the end of the slot before it.
    int at = firstOverflow(raw, page);
    for (int i = layout.spareTags(); i <= index; i++) {
      if (at == NONE
          || at + PackedSlots.TAG_ROOM >= pageSize
          || !into.parse(raw, at)
          || !endsIn(page, into)
          || endIn(into) - lengthIn(into) != at + PackedSlots.TAG_ROOM) {
        into.clear();
        return false;
      }
      at = endIn(into);
    }
    return true;
  }

  private int firstOverflow(byte[] raw, int page) {
    if (Integer.bitCount(raw[pageSize + OVERFLOW_MARK] & 0xFF) > Byte.SIZE / 2) {
      return NONE;
    }
    for (int index = layout.spareTags() - 1; index >= 0; index--) {
      if (parse(raw, page, index, other)) {
        return endIn(other);
      }
    }
    return NONE;
  }
}
