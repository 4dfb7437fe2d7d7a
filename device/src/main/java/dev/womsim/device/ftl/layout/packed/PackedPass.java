package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.slots.FurtherCursor;
import dev.womsim.device.ftl.slots.Reclaiming;
import dev.womsim.device.ftl.slots.SecondWriteCode;

/**
 * A further pass over a packed block, whether or not it has contents. A record takes invalid grains
 * in order, until they have a few more free cells than it has bits. So the same steps serve a
 * second pass and a third.
 */
abstract class PackedPass implements FurtherCursor {
  /** The share of free cells that a first try has to spare. It doubles while the code fails. */
  private static final double LEAST_SLACK = 0.015;

  private static final int TRIES = 6;

  /** What a short record needs beyond that. */
  private static final int SPARE_CELLS = 16;

  final RecycledBlock recycled;
  final int grainsPerPage;

  /** Those of the record that was set aside last. */
  final Extents extents = new Extents();

  private final PackedSlots slots;
  private final SecondWriteCode code;
  private final Reclaiming passes;

  private int block;
  private boolean isLoaded;
  private boolean isMarked;
  private long drainsSeen;

  /** The first grain that the next record may take, or less than 0 at the end of the pass. */
  private int at;

  PackedPass(PackedSlots slots, SecondWriteCode code, Reclaiming passes) {
    this.slots = slots;
    this.code = code;
    this.passes = passes;
    this.recycled = new RecycledBlock(slots.layout, slots.nop);
    this.grainsPerPage = slots.pageSize / Records.GRAIN;
  }

  /** Reads a block, and tells {@link #recycled} of its slots. */
  abstract void load(int block);

  abstract double freeCellsOf(int grain);

  /** Returns how many usable grains from one on are sure to have as many free cells each. */
  abstract int grainsLike(int grain);

  /** Tells whether the extents take a record, after so many doublings of the slack. */
  abstract boolean encode(byte[] cells, int messageBytes, int doublings);

  abstract void programMark(int block, int restart);

  /** Gives the record that was set aside its tag. Its programs follow. */
  abstract void tag(int slot, byte[] cells, int key, long sequence, int flags);

  /** Programs some grains of a page, which may be none, and the tag if it lies there. */
  abstract void programPart(int block, int page, int fromGrain, int toGrain, boolean hasTag);

  @Override
  public final void open(int reopened) {
    block = reopened;
    isLoaded = false;
    isMarked = false;
  }

  @Override
  public final int next(byte[] cells) {
    if (!isLoaded) {
      isLoaded = true;
      recycled.begin(earlierRestarts());
      load(block);
      at = recycled.takeMark() ? 0 : NONE;
    } else if (drainsSeen != slots.drains() && at >= 0) {
      at = (at / grainsPerPage + 1) * grainsPerPage;
    }
    drainsSeen = slots.drains();
    int length = slots.lengthOf(cells);
    int message = slots.records.messageIn(length);
    for (int tries = 0; at >= 0; tries++) {
      int wanted =
          (int) (message * Byte.SIZE * (1 + LEAST_SLACK * (1 << (tries % TRIES)))) + SPARE_CELLS;
      int tagPage = gather(wanted);
      if (tagPage == NONE) {
        break;
      }
      if (encode(cells, message, tries % TRIES)) {
        return take(tagPage, length);
      }
      at = (tries + 1) % TRIES == 0 ? lastGrain() + 1 : at;
    }
    at = NONE;
    return NONE;
  }

  /** The mark is a program of its own, so that even after a cut the cells tell of this pass. */
  @Override
  public final void program(int slot, byte[] cells, int key, long sequence, int flags) {
    if (!isMarked) {
      isMarked = true;
      programMark(block, earlierRestarts());
    }
    tag(slot, cells, key, sequence, flags);
    int tagPage = slots.pageOf(slot);
    for (int page = extents.start(0) / grainsPerPage; page <= tagPage; page++) {
      int first = page * grainsPerPage;
      int from = grainsPerPage;
      int to = 0;
      for (int run = 0; run < extents.count(); run++) {
        int start = Math.max(0, extents.start(run) - first);
        int end = Math.min(grainsPerPage, extents.end(run) - first);
        from = start < end ? Math.min(from, start) : from;
        to = start < end ? end : to;
      }
      if (from < to || page == tagPage) {
        recycled.spend(page, 1);
        programPart(block, page, from, to, page == tagPage);
      }
    }
  }

  /** Finds grains with so many free cells, and returns the page for their tag; or {@link #NONE}. */
  private int gather(int freeCells) {
    while (true) {
      extents.clear();
      double lacking = lacking(0, freeCells);
      double free = 0;
      int grain = recycled.nextUsable(at);
      while (grain >= 0 && lacking > 0) {
        double each = freeCellsOf(grain);
        int like = grainsLike(grain);
        int grains = like == 1 ? 1 : (int) Math.min(like, Math.ceil(lacking / each));
        if (!extents.add(grain, grains)) {
          break;
        }
        free += grains * each;
        lacking = lacking(free, freeCells);
        grain = recycled.nextUsable(grain + grains);
      }
      int tagPage = lacking > 0 ? NONE : recycled.nextWithTagRoom(lastGrain() / grainsPerPage);
      if (tagPage == recycled.pages() || (tagPage == NONE && grain < 0)) {
        return NONE;
      }
      if (tagPage != NONE && (tagPage + 1) * grainsPerPage - extents.start(0) <= Extents.REACH) {
        return tagPage;
      }
      // They lie too far apart.
      at = extents.end(0);
    }
  }

  private double lacking(double free, int forMessage) {
    return free < forMessage
        ? forMessage - free
        : forMessage + code.extraCells(extents.grains() * Records.GRAIN) - free;
  }

  private int earlierRestarts() {
    return passes.passesOf(block) - 2;
  }

  private int take(int tagPage, int length) {
    at = Math.max(lastGrain() + 1, tagPage * grainsPerPage);
    int slot =
        block * slots.layout.slotsPerBlock()
            + tagPage * slots.layout.tagsPerSlot()
            + slots.layout.mostTags()
            + recycled.takeTag(tagPage);
    slots.weigh(slot, length);
    return slot;
  }

  private int lastGrain() {
    return extents.end(extents.count() - 1) - 1;
  }
}
