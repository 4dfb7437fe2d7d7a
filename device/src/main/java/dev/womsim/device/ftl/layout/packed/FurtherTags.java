package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.parity.Codewords;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;

/** What further passes add to the spare areas of packed pages. */
final class FurtherTags {
  final int grainsPerPage;
  private final PackedPages layout;
  private final PackedTags tags;
  private final Codewords codewords;
  private final byte[] room;

  FurtherTags(PackedPages layout, PackedTags tags, Codewords codewords) {
    this.codewords = codewords;
    this.room = new byte[layout.records().tagSize()];
    this.layout = layout;
    this.tags = tags;
    this.grainsPerPage = layout.records().pageSize() / Records.GRAIN;
  }

  /** A further slot's tag has no end, and its extents follow it. */
  boolean parse(byte[] raw, int index, Tag into) {
    return tags.parseInSpare(raw, index, into)
        && index + 1 < layout.spareTags()
        && tags.isOwn(into)
        && tags.endIn(into) == 0;
  }

  boolean parseExtents(byte[] raw, int page, int index, Extents into) {
    System.arraycopy(raw, tags.inSpare(index + 1), room, 0, room.length);
    return codewords.correctField(room, Tag.SIZE - Tag.USED, Tag.USED)
        && into.parse(room, 0, (page + 1) * grainsPerPage);
  }

  void writeExtents(byte[] raw, int page, int index, Extents extents) {
    int at = tags.inSpare(index + 1);
    Arrays.fill(raw, at + Tag.SIZE - Tag.USED, at + Tag.SIZE, Polarity.ERASED);
    extents.write(raw, at, (page + 1) * grainsPerPage);
    codewords.protectField(raw, at + Tag.SIZE - Tag.USED, Tag.USED);
  }

  int restartsIn(byte[] firstPage) {
    int restarts = Records.MARKS;
    while (restarts > 0 && firstPage[markColumn(restarts - 1)] == Polarity.ERASED) {
      restarts--;
    }
    return restarts;
  }

  int markColumn(int restart) {
    return layout.geometry().rawPageSize() - Records.MARKS + restart;
  }

  /** Returns an array for the message that is coded for a record. */
  byte[] newMessage(int length) {
    return new byte[layout.records().messageIn(length)];
  }
}
