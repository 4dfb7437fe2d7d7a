package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.nand.Geometry;

/** The tags that a page of packed slots has room for. */
abstract class PackedPages extends SlotLayout {
  private final Records records;
  private final int spareTags;
  private final int mostTags;

  /** Takes the numbers that a page has beyond those of its tags. */
  PackedPages(Geometry pages, Records records, int spareTags, int mostTags, int furtherSlots) {
    super(pages, records.dataBytes(), mostTags + furtherSlots, records.parity());
    this.records = records;
    this.spareTags = spareTags;
    this.mostTags = mostTags;
  }

  final Records records() {
    return records;
  }

  final int spareTags() {
    return spareTags;
  }

  /** Returns the most tags of a page, those of overflow included. */
  final int mostTags() {
    return mostTags;
  }
}
