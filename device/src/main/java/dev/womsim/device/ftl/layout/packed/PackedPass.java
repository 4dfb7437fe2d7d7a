package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.medium.Programs;
import dev.womsim.device.ftl.slots.FurtherCursor;
import dev.womsim.device.ftl.slots.Reclaiming;
import dev.womsim.device.ftl.slots.SecondWriteCode;
import java.util.function.IntPredicate;

/**
 * A further pass over a packed block. A record takes invalid grains in order, until they have a few
 * more free cells than it has bits. So the same steps serve a second pass and a third.
 */
final class PackedPass implements FurtherCursor {
  /** The share of free cells that a first try has to spare. It doubles while the code fails. */
  private static final double LEAST_SLACK = 0.015;

  private static final int TRIES = 6;

  /** What a short record needs beyond that. */
  private static final int SPARE_CELLS = 16;

  private final StoredPackedSlots slots;
  private final FurtherTags further;
  private final SecondWriteCode code;
  private final IntPredicate valid;
  private final Runnable reprogrammed;
  private final RecycledBlock recycled;
  private final Extents extents = new Extents();
  private final Tag tag;
  private final Reclaiming passes;
  private final int grainsPerPage;

  private int block;
  private boolean isLoaded;
  private boolean isMarked;
  private long drainsSeen;

  /** The first grain that the next record may take, or less than 0 at the end of the pass. */
  private int at;

  // The record that was set aside last.
  private int length;
  private byte[] coded = {};

  PackedPass(
      StoredPackedSlots slots,
      FurtherTags further,
      SecondWriteCode code,
      IntPredicate valid,
      Reclaiming passes,
      Runnable reprogrammed) {
    this.passes = passes;
    this.tag = slots.newTag();
    this.slots = slots;
    this.further = further;
    this.code = code;
    this.valid = valid;
    this.reprogrammed = reprogrammed;
    this.recycled = new RecycledBlock(slots, further);
    this.grainsPerPage = further.grainsPerPage;
  }

  @Override
  public void open(int reopened) {
    block = reopened;
    isLoaded = false;
    isMarked = false;
  }

  @Override
  public int next(byte[] cells) {
    if (!isLoaded) {
      isLoaded = true;
      at = recycled.load(block, earlierRestarts(), valid) ? 0 : NONE;
    } else if (drainsSeen != slots.drains() && at >= 0) {
      at = (at / grainsPerPage + 1) * grainsPerPage;
    }
    drainsSeen = slots.drains();
    length = slots.lengthOf(cells);
    byte[] message = further.newMessage(length);
    slots.records.pack(cells, message.length, message);
    for (int tries = 0; at >= 0; tries++) {
      int wanted =
          (int) (message.length * Byte.SIZE * (1 + LEAST_SLACK * (1 << (tries % TRIES))))
              + SPARE_CELLS;
      int tagPage = gather(wanted);
      if (tagPage == NONE) {
        break;
      }
      if (code.write(message, coded)) {
        return take(tagPage);
      }
      at = (tries + 1) % TRIES == 0 ? lastGrain() + 1 : at;
    }
    at = NONE;
    return NONE;
  }

  /** The mark is a program of its own, so that even after a cut the cells tell of this pass. */
  @Override
  public void program(int slot, byte[] cells, int key, long sequence, int flags) {
    if (!isMarked) {
      isMarked = true;
      int column = further.markColumn(earlierRestarts());
      recycled.pages[0][column] = 0;
      slots.chip.program(block, 0, column, recycled.pages[0], column, 1);
    }
    int tagPage = slots.pageOf(slot);
    int index = slots.indexOf(slot) - slots.layout.mostTags();
    int tagAt = slots.tags.inSpare(index);
    tag.write(key, sequence, slots.tags.shapeOf(length, 0), flags, recycled.pages[tagPage], tagAt);
    further.writeExtents(recycled.pages[tagPage], tagPage, index, extents);
    copy(false);
    for (int page = extents.start(0) / grainsPerPage; page <= tagPage; page++) {
      programPart(page, page == tagPage ? tagAt : NONE);
    }
    reprogrammed.run();
  }

  /** Finds grains with so many free cells, and returns the page for their tag; or {@link #NONE}. */
  private int gather(int freeCells) {
    while (true) {
      extents.clear();
      int free = 0;
      int grain = recycled.nextUsable(at);
      for (;
          grain >= 0 && lacks(free, freeCells) && extents.add(grain);
          grain = recycled.nextUsable(grain + 1)) {
        free += recycled.freeCellsOf(grain);
      }
      int tagPage =
          lacks(free, freeCells) ? NONE : recycled.nextWithTagRoom(lastGrain() / grainsPerPage);
      if (tagPage == recycled.pages.length || (tagPage == NONE && grain < 0)) {
        return NONE;
      }
      if (tagPage != NONE && (tagPage + 1) * grainsPerPage - extents.start(0) <= Extents.REACH) {
        coded = new byte[extents.grains() * Records.GRAIN];
        copy(true);
        return tagPage;
      }
      // They lie too far apart.
      at = extents.end(0);
    }
  }

  private boolean lacks(int free, int forMessage) {
    return free < forMessage
        || free < forMessage + code.extraCells(extents.grains() * Records.GRAIN);
  }

  private int earlierRestarts() {
    return passes.passesOf(block) - 2;
  }

  private int take(int tagPage) {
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

  /** Copies between the pages and the cells of the code. */
  private void copy(boolean fromPages) {
    int filled = 0;
    for (int run = 0; run < extents.count(); run++) {
      for (int grain = extents.start(run); grain < extents.end(run); grain++) {
        byte[] page = recycled.pages[grain / grainsPerPage];
        int column = grain % grainsPerPage * Records.GRAIN;
        if (fromPages) {
          System.arraycopy(page, column, coded, filled, Records.GRAIN);
        } else {
          System.arraycopy(coded, filled, page, column, Records.GRAIN);
        }
        filled += Records.GRAIN;
      }
    }
  }

  /**
   * Programs what the extents have of a page, and all up to a tag and its extents if it has those.
   */
  private void programPart(int page, int tagAt) {
    int first = page * grainsPerPage;
    int from = tagAt == NONE ? Integer.MAX_VALUE : tagAt;
    int to = tagAt == NONE ? 0 : tagAt + slots.records.tagPitch() + tag.size();
    for (int run = 0; run < extents.count(); run++) {
      int start = Math.max(first, extents.start(run));
      int end = Math.min(first + grainsPerPage, extents.end(run));
      if (start < end) {
        from = Math.min(from, (start - first) * Records.GRAIN);
        to = Math.max(to, (end - first) * Records.GRAIN);
      }
    }
    if (from < to) {
      recycled.spend(page, 1);
      Programs.over(slots.chip, block, page, from, recycled.pages[page], from, to - from);
    }
  }
}
