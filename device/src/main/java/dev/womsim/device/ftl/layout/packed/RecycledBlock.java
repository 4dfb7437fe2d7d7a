package dev.womsim.device.ftl.layout.packed;

import java.util.Arrays;
import java.util.BitSet;

/** What a packed block has left for a further pass: invalid grains, programs and tags. */
final class RecycledBlock {
  private final PackedPages layout;
  private final int nop;
  private final int grainsPerPage;

  private final BitSet usable = new BitSet();
  private final int[] programsLeft;

  /** The first of each page's spare tags from which on all are erased. */
  private final int[] freeTags;

  // The run of usable grains that was looked for last, since it may be as long as the block.
  private int runStart;
  private int runEnd;

  RecycledBlock(PackedPages layout, int nop) {
    this.layout = layout;
    this.nop = nop;
    this.grainsPerPage = layout.records().pageSize() / Records.GRAIN;
    this.programsLeft = new int[layout.geometry().pagesPerBlock()];
    this.freeTags = new int[programsLeft.length];
  }

  int pages() {
    return programsLeft.length;
  }

  /** Begins with a block that has started over so often. Its slots follow. */
  void begin(int restarts) {
    usable.set(0, pages() * grainsPerPage);
    runEnd = 0;
    Arrays.fill(programsLeft, nop);
    Arrays.fill(freeTags, 0);
    // In each pass, one program of a page may have left no tag there. The marks are programs too.
    for (int page = 0; page < pages(); page++) {
      spend(page, 1 + restarts + (page == 0 ? restarts : 0));
    }
  }

  /** Notes a program that has left a tag, whole or torn, in the spare tags below some index. */
  void noteTag(int page, int end) {
    freeTags[page] = Math.max(freeTags[page], end);
    spend(page, 1);
  }

  /** Notes that a page has tags among its data, which must stay. */
  void noteOverflow(int page) {
    spend(page, layout.mostTags() - layout.spareTags());
    keep(page * grainsPerPage, (page + 1) * grainsPerPage);
  }

  /** Leaves the grains from one up to another alone. */
  void keep(int from, int to) {
    usable.clear(from, to);
    runEnd = 0;
  }

  /**
   * Sets a program of the first page aside for the mark of a pass, and tells whether it has one.
   */
  boolean takeMark() {
    boolean mayMark = programsLeft[0] > 0;
    spend(0, 1);
    return mayMark;
  }

  /** Returns the first grain from one on that may be coded onto, or less than 0. */
  int nextUsable(int grain) {
    return usable.nextSetBit(grain);
  }

  int nextUnusable(int grain) {
    if (grain < runStart || grain >= runEnd) {
      runStart = grain;
      runEnd = usable.nextClearBit(grain);
    }
    return runEnd;
  }

  /**
   * Returns the first page from one on that can take a further slot's tag, or the number of pages.
   */
  int nextWithTagRoom(int from) {
    int page = from;
    while (page < pages() && (programsLeft[page] <= 0 || freeTags[page] + 2 > layout.spareTags())) {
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
      keep(page * grainsPerPage, (page + 1) * grainsPerPage);
    }
  }
}
