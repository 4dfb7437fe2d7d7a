package dev.womsim.device.ftl.layout.reused;

import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.counting.Sample;
import dev.womsim.device.ftl.counting.SlotModel;
import dev.womsim.device.ftl.layout.fixed.CountedFixedSlots;
import dev.womsim.device.ftl.layout.fixed.FixedLayout;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.Reclaiming;
import dev.womsim.device.ftl.slots.ScratchSlots;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.SlotWriter;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.ProgramRefusedException;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Plain pages and second writes with nothing in them. Whether a second write succeeds goes by the
 * cells that its two pages have had programmed.
 */
final class CountedPairSlots implements Slots, Pairs {
  private static final byte[] NO_BYTES = {};

  /** In place of a page's cells, once a second write has had it. */
  private static final int TOUCHED = -1;

  private final Chip chip;
  private final SlotLayout layout;
  private final CountedCells counted;
  private final CountedFixedSlots firsts;
  private final int pagesPerBlock;
  private final int[] cellsOfPage;

  // The layout has one or the other.
  private final @Nullable SecondWrites atOnce;
  private final @Nullable SecondPasses inPasses;

  // The second write in hand.
  private int lower;
  private int upper;
  private int drawnCells;

  /** Takes the pages of a block that a second pass goes over; or 0, to reuse pages at once. */
  CountedPairSlots(Chip chip, SlotLayout layout, CountedCells counted, int recycledPages) {
    this.chip = chip;
    this.layout = layout;
    this.counted = counted;
    this.firsts =
        new CountedFixedSlots(
            chip, new FixedLayout(layout.geometry(), layout.dataBytes()), counted, 2);
    this.pagesPerBlock = layout.geometry().pagesPerBlock();
    this.cellsOfPage = new int[layout.geometry().pages()];
    this.atOnce = recycledPages > 0 ? null : new SecondWrites(chip.profile(), this, firsts);
    this.inPasses =
        recycledPages > 0 ? new SecondPasses(layout, recycledPages, this, this::evenSlots) : null;
  }

  /** Writes so many real pages of a block, and then codes a slot onto each two of them. */
  static void sample(PairSlots real, int pages, Supplier<byte[]> cells, Sample into) {
    ScratchSlots scratch = new ScratchSlots(real.chip, real);
    int block = scratch.nextBlock();
    int[] programmed = new int[pages];
    SplittableRandom random = new SplittableRandom(into.furtherWrites());
    for (int page = 0; page < pages; page++) {
      long before = scratch.cellsProgrammed();
      byte[] first = cells.get();
      if (into.expectsTrims() && random.nextBoolean()) {
        // Like a trim's record, which is erased from some byte on, and mostly an early one.
        int pageSize = real.layout.geometry().pageSize();
        Arrays.fill(
            first, (int) Math.pow(pageSize, random.nextDouble()), pageSize, Polarity.ERASED);
      }
      scratch.place(first);
      programmed[page] = (int) (scratch.cellsProgrammed() - before);
    }
    for (int page = 1; page < pages; page += 2) {
      real.pairs.load(block, page - 1, true);
      real.pairs.load(block, page, false);
      byte[] next = cells.get();
      long before = scratch.cellsProgrammed();
      boolean succeeds = real.pairs.encode(next);
      try {
        if (succeeds) {
          int slot = block * real.layout.slotsPerBlock() + 2 * page + 1;
          real.pairs.program(slot, next, ScratchSlots.KEY, pages + page, 0);
        }
      } catch (ProgramRefusedException e) {
        // Errors stand in its way.
        succeeds = false;
      }
      into.addFurtherWrite(
          programmed[page - 1] + programmed[page],
          0,
          succeeds,
          (int) (scratch.cellsProgrammed() - before));
    }
  }

  @Override
  public SlotBuffer newBuffer() {
    return firsts.newBuffer();
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    firsts.readPages(slot / 2);
    if (layout.isSecondWrite(slot)) {
      firsts.readPages(slot / 2 - 1);
    }
    counted.read(slot, into.cells());
  }

  @Override
  public String position(int slot) {
    return firsts.position(slot / 2);
  }

  @Override
  public Cursor newCursor() {
    return inPasses == null ? evenSlots() : inPasses.firstPass(evenSlots());
  }

  @Override
  public Optional<SlotWriter> secondWrites() {
    return Optional.ofNullable(atOnce);
  }

  @Override
  public Optional<Reclaiming> reclaiming() {
    return Optional.ofNullable(inPasses);
  }

  @Override
  public void release(int slot) {
    if (atOnce != null) {
      atOnce.release(slot);
    }
  }

  @Override
  public void forget(int block) {
    if (atOnce != null) {
      atOnce.forget(block);
    }
  }

  @Override
  public boolean needsRecords() {
    return firsts.needsRecords();
  }

  @Override
  public boolean hasReprogrammedBytes() {
    return counted.hasReprogrammedBytes();
  }

  @Override
  public boolean load(int block, int page, boolean isLower) {
    chip.read(block, page, 0, NO_BYTES, 0, 0);
    upper = block * pagesPerBlock + page;
    lower = isLower ? upper : lower;
    return cellsOfPage[upper] != TOUCHED;
  }

  @Override
  public boolean encode(byte[] cells) {
    drawnCells = counted.model().furtherWrite(cellsOfPage[lower] + cellsOfPage[upper], 0);
    return drawnCells != SlotModel.FAILS;
  }

  @Override
  public void program(int slot, byte[] cells, int key, long sequence, int flags) {
    counted.placeOver(key, cells, drawnCells);
    programOver(layout.blockOf(slot), lower);
    programOver(layout.blockOf(slot), upper);
  }

  @Override
  public void markPass(int block) {
    chip.program(block, 0, 0, NO_BYTES, 0, 0);
  }

  private void programOver(int block, int page) {
    cellsOfPage[page] = TOUCHED;
    chip.program(block, page - block * pagesPerBlock, 0, NO_BYTES, 0, 0);
    counted.reprogram(block, page - block * pagesPerBlock);
  }

  private Cursor evenSlots() {
    return new PairSlots.EvenSlots(firsts.newCursor()) {
      @Override
      public void program(int slot, byte[] cells, int key, long sequence, int flags) {
        super.program(slot, cells, key, sequence, flags);
        cellsOfPage[slot / 2] = firsts.placedCells();
      }
    };
  }
}
