package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.nand.Geometry;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * A packed block as a further pass finds it: its pages, its invalid grains, and what each page has
 * left.
 */
final class RecycledBlock {
  private final StoredPackedSlots slots;
  private final FurtherTags further;
  private final PackedTags tags;
  private final int grainsPerPage;
  private final Tag tag;
  private final Extents extents = new Extents();

  final byte[][] pages;
  private final BitSet usable = new BitSet();
  private final int[] programsLeft;

  /** The first of each page's spare tags from which on all are erased. */
  private final int[] freeTags;

  RecycledBlock(StoredPackedSlots slots, FurtherTags further) {
    Geometry geometry = slots.layout.geometry();
    this.tag = slots.newTag();
    this.slots = slots;
    this.further = further;
    this.tags = slots.tags;
    this.grainsPerPage = further.grainsPerPage;
    this.pages = new byte[geometry.pagesPerBlock()][geometry.rawPageSize()];
    this.programsLeft = new int[pages.length];
    this.freeTags = new int[pages.length];
  }

  /**
   * Reads a block that has started over so often, and tells whether its first page has a program
   * left for the mark of a pass.
   */
  boolean load(int block, int restarts, IntPredicate valid) {
    usable.set(0, pages.length * grainsPerPage);
    for (int page = 0; page < pages.length; page++) {
      slots.chip.read(block, page, 0, pages[page], 0, pages[page].length);
      programsLeft[page] = slots.nop;
    }
    // In each pass, one program of a page may have left no tag there. The marks are programs too.

    for (int page = 0; page < pages.length; page++) {
      int at = page;
      slots.slotsOf(block, page).filter(valid).forEach(slot -> keep(at, slots.indexOf(slot)));
      spend(page, countTags(page) + 1 + restarts + (page == 0 ? restarts : 0));
      if (tags.mayOverflow(pages[page])) {
        // Its tags lie among the data, and must stay.
        spend(page, slots.layout.mostTags() - slots.layout.spareTags());
        usable.clear(page * grainsPerPage, (page + 1) * grainsPerPage);
      }
    }
    boolean mayMark = programsLeft[0] > 0;
    spend(0, 1);
    return mayMark;
  }

  /** Returns the first grain from one on that may be coded onto, or less than 0. */
  int nextUsable(int grain) {
    return usable.nextSetBit(grain);
  }

  int freeCellsOf(int grain) {
    byte[] page = pages[grain / grainsPerPage];
    int free = 0;
    for (int i = 0; i < Records.GRAIN; i++) {
      free += Integer.bitCount(page[grain % grainsPerPage * Records.GRAIN + i] & 0xFF);
    }
    return free;
  }

  /**
   * Returns the first page from one on that can take a further slot's tag, or the number of pages.
   */
  int nextWithTagRoom(int from) {
    int page = from;
    while (page < pages.length
        && (programsLeft[page] <= 0 || freeTags[page] + 2 > slots.layout.spareTags())) {
      page++;
    }
    return page;
  }

  /** Returns the index of such a tag. */
  int takeTag(int page) {
    freeTags[page] += 2;
    return freeTags[page] - 2;
  }

  void spend(int page, int programs) {
    programsLeft[page] -= programs;
    if (programsLeft[page] <= 0) {
      usable.clear(page * grainsPerPage, (page + 1) * grainsPerPage);
    }
  }

  /** A slot whose place cannot be told any more is unreadable already. */
  private void keep(int page, int index) {
    int furtherIndex = index - slots.layout.mostTags();
    if (furtherIndex < 0 && tags.parse(pages[page], page, index, tag)) {
      int end = page * grainsPerPage + tags.endIn(tag) / Records.GRAIN;
      usable.clear(end - tags.lengthIn(tag) / Records.GRAIN, end);
    } else if (furtherIndex >= 0
        && further.parseExtents(pages[page], page, furtherIndex, extents)) {
      for (int run = 0; run < extents.count(); run++) {
        usable.clear(extents.start(run), extents.end(run));
      }
    }
  }

  /** Counts the programs that have left a tag, whole or torn, and finds the free ones. */
  private int countTags(int page) {
    byte[] raw = pages[page];
    int spareTags = slots.layout.spareTags();
    int count = 0;
    freeTags[page] = 0;
    for (int index = 0; index < spareTags; index++) {
      if (!tag.isFree(raw, tags.inSpare(index))) {
        if (further.parse(raw, index, tag)) {
          index++;
        } else if (tags.parse(raw, page, index, tag)) {
          index += slots.records.tagsOf(tags.lengthIn(tag)) - 1;
        }
        freeTags[page] = index + 1;
        count++;
      }
    }
    return count;
  }
}
