package dev.womsim.device.ftl.layout.packed;

import static dev.womsim.device.ftl.layout.packed.CountedPackedSlots.NO_BYTES;

import dev.womsim.device.ftl.counting.BlockRuns;
import dev.womsim.device.ftl.counting.SlotModel;
import dev.womsim.device.ftl.slots.Reclaiming;
import dev.womsim.device.ftl.slots.SecondWriteCode;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * A further pass over a block with no contents. Scrambled data and the code each leave half the
 * free cells that they find. Whether a try succeeds goes by its slack and its length.
 */
final class CountedPass extends PackedPass {
  /** A draw gives the cells that are programmed for so many bytes of a message. */
  static final int BYTES_A_DRAW = 1024;

  private final CountedPackedSlots slots;
  private final BlockRuns runs;
  private final IntPredicate valid;

  /** The grains that the first pass has written, and those that further ones have. */
  private final BitSet[] written = {new BitSet(), new BitSet()};

  // Grains that are alike in those, and their free cells.
  private int stretchStart;
  private int stretchEnd;
  private int stretchCells;

  private int drawnCells;
  private int slotInHand;

  CountedPass(
      CountedPackedSlots slots,
      BlockRuns runs,
      SecondWriteCode code,
      IntPredicate valid,
      Reclaiming passes) {
    super(slots, code, passes);
    this.slots = slots;
    this.runs = runs;
    this.valid = valid;
  }

  @Override
  void load(int block) {
    for (int page = 0; page < recycled.pages(); page++) {
      slots.chip.read(block, page, 0, NO_BYTES, 0, 0);
    }
    written[0].clear();
    written[1].clear();
    stretchEnd = 0;
    for (int run = 0; run < runs.count(block); run++) {
      int slot = runs.slot(block, run);
      int start = runs.start(block, run);
      int end = runs.end(block, run);
      int index = slots.indexOf(slot);
      written[index < slots.layout.mostTags() ? 0 : 1].set(start, end);
      if (valid.test(slot)) {
        recycled.keep(start, end);
      }
      if (run == 0 || runs.slot(block, run - 1) != slot) {
        noteTag(slots.pageOf(slot), index, (end - start) * Records.GRAIN);
      }
    }
  }

  @Override
  double freeCellsOf(int grain) {
    if (grain < stretchStart || grain >= stretchEnd) {
      stretchStart = grain;
      stretchEnd = Integer.MAX_VALUE;
      stretchCells = Records.GRAIN * Byte.SIZE;
      for (BitSet pass : written) {
        int end = pass.get(grain) ? pass.nextClearBit(grain) : pass.nextSetBit(grain);
        stretchEnd = end < 0 ? stretchEnd : Math.min(stretchEnd, end);
        stretchCells /= pass.get(grain) ? 2 : 1;
      }
    }
    return stretchCells;
  }

  @Override
  int grainsLike(int grain) {
    return Math.min(stretchEnd, recycled.nextUnusable(grain)) - grain;
  }

  @Override
  boolean encode(byte[] cells, int messageBytes, int doublings) {
    int drawn = slots.counted.model().furtherWrite(doublings, messageBytes);
    drawnCells = (int) ((long) drawn * messageBytes / BYTES_A_DRAW);
    return drawn != SlotModel.FAILS;
  }

  @Override
  void programMark(int block, int restart) {
    slots.chip.program(block, 0, 0, NO_BYTES, 0, 0);
  }

  @Override
  void tag(int slot, byte[] cells, int key, long sequence, int flags) {
    slots.counted.placeOver(key, cells, drawnCells);
    slotInHand = slot;
    slots.earlierPages[slot] = 0;
    for (int run = 0; run < extents.count(); run++) {
      runs.add(slots.layout.blockOf(slot), slot, extents.start(run), extents.end(run));
    }
  }

  @Override
  void programPart(int block, int page, int fromGrain, int toGrain, boolean hasTag) {
    slots.chip.program(block, page, 0, NO_BYTES, 0, 0);
    if (!hasTag) {
      slots.earlierPages[slotInHand]++;
    }
    if (fromGrain < toGrain) {
      slots.counted.reprogram(block, page);
    }
  }

  private void noteTag(int page, int index, int length) {
    if (index < slots.layout.spareTags()) {
      recycled.noteTag(page, index + slots.records.tagsOf(length));
    } else if (index >= slots.layout.mostTags()) {
      recycled.noteTag(page, index - slots.layout.mostTags() + 2);
    } else if (index == slots.layout.spareTags()) {
      recycled.noteOverflow(page);
    }
  }
}
