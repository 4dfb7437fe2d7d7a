package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.parity.Codewords;
import dev.womsim.device.nand.Polarity;

/** Finds the tags of packed slots in their page, and says what each tells of its slot. */
final class PackedTags {
  static final int NONE = -1;

  private static final int END_BITS = 14;

  /** The spare byte that is programmed in a page that has overflow tags. */
  private static final int OVERFLOW_MARK = 1;

  private final PackedPages layout;
  private final int pageSize;
  private final Records records;
  private final Tag other;

  PackedTags(PackedPages layout, Codewords codewords) {
    this.records = layout.records();
    this.other = new Tag(codewords);
    this.layout = layout;
    this.pageSize = records.pageSize();
  }

  int shapeOf(int length, int end) {
    return layout.shape() | ((length / Records.GRAIN) << END_BITS) | (end / Records.GRAIN);
  }

  int endIn(Tag parsed) {
    return (parsed.shape() & ((1 << END_BITS) - 1)) * Records.GRAIN;
  }

  int lengthIn(Tag parsed) {
    return ((parsed.shape() ^ layout.shape()) >> END_BITS) * Records.GRAIN;
  }

  int inSpare(int index) {
    return pageSize + index * records.tagPitch();
  }

  /** Tells whether a tag is of this layout, and of a length that is possible. */
  boolean isOwn(Tag parsed) {
    return Tag.layoutIn(parsed.shape()) == layout.shape()
        && lengthIn(parsed) >= Records.GRAIN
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
      return parseInSpare(raw, index, into) && endsIn(page, into);
    }
    // Each overflow tag lies at the end of the slot before it.
    int at = firstOverflow(raw, page);
    for (int i = layout.spareTags(); i <= index; i++) {
      if (at == NONE
          || at + records.overflowRoom() >= pageSize
          || !into.parse(raw, at)
          || !endsIn(page, into)
          || endIn(into) - lengthIn(into) != at + records.overflowRoom()) {
        into.clear();
        return false;
      }
      at = endIn(into);
    }
    return true;
  }

  /** Under ECC the rest of the longest record can fill a tag's room, and must not pass for one. */
  boolean parseInSpare(byte[] raw, int index, Tag into) {
    if (index > 0
        && index < records.tagsOf(pageSize)
        && !records.parity().isNone()
        && into.parse(raw, inSpare(0))
        && lengthIn(into) == pageSize
        && endIn(into) > 0) {
      into.clear();
      return false;
    }
    return into.parse(raw, inSpare(index));
  }

  /** Returns where the bytes begin that parsing a tag of the spare area needs. */
  int neededFrom(int index) {
    return inSpare(records.parity().isNone() ? index : 0);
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
