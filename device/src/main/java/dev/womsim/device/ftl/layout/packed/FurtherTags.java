package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.nand.Polarity;

/** What further passes add to the spare areas of packed pages. */
final class FurtherTags {
  /** The last spare bytes of a block's first page count the times that it has started over. */
  static final int MARKS = 2;

  final int grainsPerPage;
  private final PackedPages layout;
  private final PackedTags tags;

  FurtherTags(PackedPages layout, PackedTags tags) {
    this.layout = layout;
    this.tags = tags;
    this.grainsPerPage = layout.geometry().pageSize() / PackedSlots.GRAIN;
  }

  /** A further slot's tag has no end, and its extents follow it. */
  boolean parse(byte[] raw, int index, Tag into) {
    return into.parse(raw, tags.inSpare(index))
        && index + 1 < layout.spareTags()
        && tags.isOwn(into)
        && tags.endIn(into) == 0;
  }

  boolean parseExtents(byte[] raw, int page, int index, Extents into) {
    return into.parse(raw, tags.inSpare(index + 1), (page + 1) * grainsPerPage);
  }

  int restartsIn(byte[] firstPage) {
    int restarts = MARKS;
    while (restarts > 0 && firstPage[markColumn(restarts - 1)] == Polarity.ERASED) {
      restarts--;
    }
    return restarts;
  }

  int markColumn(int restart) {
    return layout.geometry().rawPageSize() - MARKS + restart;
  }

  /** Returns an array for the message that is coded for a record. */
  byte[] newMessage(int length) {
    return new byte[length == layout.geometry().pageSize() ? length + PackedSlots.TAIL : length];
  }
}
