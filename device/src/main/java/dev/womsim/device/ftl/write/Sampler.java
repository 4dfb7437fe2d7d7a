package dev.womsim.device.ftl.write;

import dev.womsim.device.ftl.counting.CrossCheck;
import dev.womsim.device.ftl.counting.Distributions;
import dev.womsim.device.ftl.counting.Sample;
import dev.womsim.device.ftl.counting.Sketch;
import dev.womsim.device.ftl.counting.SlotModel;
import dev.womsim.device.ftl.format.PlainSlot;
import dev.womsim.device.ftl.slots.ScratchSlots;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Polarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes pages into real slots as a drive would, and notes in a sample what becomes of each. */
public final class Sampler {
  /** A history ends after so many writes, or so many in a row that change nothing. */
  private static final int MOST_WRITES = 4096;

  private static final int MOST_UNCHANGED = 32;

  /**
   * Writes onto invalid cells take pages from so many histories, for about so many versions each.
   */
  private static final int MEAN_AGE = 24;

  /** Fills in a page's next version, and returns its three sizes. */
  public interface History {
    int[] next(byte[] page);
  }

  /** The steps of a scheme's codec. */
  public interface Codec {
    void prepare(byte[] page);

    boolean seesOldSlot(boolean mayRewrite);

    boolean rewrite(byte[] cells);

    void place(byte[] cells);

    void renew(byte[] cells);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Ongoing(History history, byte[] page) {
    byte[] advance() {
      history.next(page);
      return page;
    }
  }

  private final Chip chip;
  private final SlotLayout layout;
  private final Codec codec;
  private final int nop;
  private final Sample sample;
  private final ScratchSlots scratch;
  private final SplittableRandom random = new SplittableRandom(0);
  private final byte[] page;
  private final SlotBuffer found;
  private final byte[] cells;
  private final @Nullable Ongoing[] ongoing = new Ongoing[MEAN_AGE];

  // The slot in hand, and its programs.
  private int slot;
  private int programs;

  private int writes;
  private int changes;
  private int slots;

  /** Takes a chip for {@link ScratchSlots}, and the programs that a page is to have at most. */
  public Sampler(Chip chip, SlotLayout layout, Codec codec, int nop, Sample sample) {
    this.chip = chip;
    this.layout = layout;
    this.codec = codec;
    this.nop = nop;
    this.sample = sample;
    this.scratch = new ScratchSlots(chip, layout.stored(chip));
    this.page = new byte[chip.geometry().pageSize()];
    this.found = scratch.slots().newBuffer();
    this.cells = scratch.slots().newBuffer().cells();
  }

  /**
   * Writes a page so many times, and holds a model against that. Then it goes on until the page
   * moves, so that long lives are seen to their end, and has garbage collection copy it.
   */
  public void follow(History history, int length, @Nullable CrossCheck check) {
    List<int[]> written = new ArrayList<>();
    int before = slots;
    // More often early than late, since a young page may be kept in another way.
    int copyAt = random.nextInt(1 + random.nextInt(length));
    for (int i = 0; i < length; i++) {
      int[] sizes = history.next(page);
      written.add(sizes);
      write(sizes, i == 0);
      if (i == copyAt && codec.seesOldSlot(true)) {
        written.add(CrossCheck.COPY);
        copy();
      }
    }
    if (check != null) {
      check.add(written, slots - before);
    }
    if (!codec.seesOldSlot(true)) {
      return;
    }
    int life = programs;
    for (int i = length, unchanged = 0;
        programs > 1 && i < MOST_WRITES && unchanged < MOST_UNCHANGED;
        i++) {
      int[] sizes = history.next(page);
      life = programs;
      unchanged = sizes[1] == 0 ? unchanged + 1 : 0;
      write(sizes, false);
    }
    int[] sizes = history.next(page);
    write(sizes, false);
    // Any trace may repeat a page.
    write(new int[] {sizes[0], 0, sizes[2]}, false);
    for (int i = random.nextInt(Math.min(life, length)); i > 0; i--) {
      write(history.next(page), false);
    }
    copy();
  }

  /**
   * Adds about a block's writes onto invalid cells, of pages from many histories and of any age.
   */
  public void addFurtherWrites(Supplier<History> histories) {
    layout.sampleFurtherWrites(
        chip,
        () -> {
          int one = random.nextInt(ongoing.length);
          Ongoing drawn = ongoing[one];
          if (drawn == null || random.nextInt(MEAN_AGE) == 0) {
            drawn = new Ongoing(histories.get(), new byte[page.length]);
            drawn.advance();
            ongoing[one] = drawn;
          }
          codec.prepare(drawn.advance());
          return placed();
        },
        sample);
  }

  /** Places two records of the drive's own, one with no 0 bits and one with nothing else. */
  public void addRecords() {
    sample.addRecords(placeRecord(Polarity.ERASED), placeRecord((byte) 0));
  }

  private int placeRecord(byte filling) {
    Arrays.fill(page, filling);
    byte[] record = layout.newCells();
    new PlainSlot(page.length, layout.schemeDataBytes()).write(page, 0, record);
    return program(record);
  }

  /** Returns a check of the model that the sample gives so far. */
  public CrossCheck newCheck(long seed) {
    return new CrossCheck(new SlotModel(new Distributions(sample, true), seed), nop);
  }

  public int writes() {
    return writes;
  }

  /** Returns those of the writes that programmed something. */
  public int changes() {
    return changes;
  }

  /** Returns those that took a fresh slot. */
  public int slots() {
    return slots;
  }

  private void write(int[] sizes, boolean isFirst) {
    writes++;
    sample.write(sizes[0], sizes[1], sizes[2]);
    codec.prepare(page);
    if (isFirst || !codec.seesOldSlot(programs < nop) || !rewrite()) {
      changes++;
      slots++;
      place(placed());
    }
  }

  private boolean rewrite() {
    sample.findsOldSlot();
    scratch.slots().read(slot, found);
    System.arraycopy(found.cells(), 0, cells, 0, cells.length);
    boolean fits = codec.rewrite(cells);
    if (programs >= nop && !(fits && Arrays.equals(found.cells(), cells))) {
      return false;
    }
    Counts before = chip.counts();
    if (!fits || scratch.slots().rewrite(slot, found, cells) == Slots.Rewrite.FORBIDDEN) {
      sample.doesNotFit();
      return false;
    }
    Counts done = chip.counts().since(before);
    sample.staysInPlace((int) done.cellsProgrammed(), programsFor(done), reprograms());
    programs += done.programs() > 0 ? 1 : 0;
    changes += done.programs() > 0 ? 1 : 0;
    return true;
  }

  /** Slots of one size may lie in one page more or less. Only units make a page take several. */
  private int programsFor(Counts rewrite) {
    boolean hasUnits = chip.profile().rules().restrictions().programUnit() > 0;
    return !hasUnits && rewrite.programs() * page.length >= layout.stride()
        ? Sketch.ALL_PAGES
        : (int) rewrite.programs();
  }

  private void copy() {
    scratch.slots().read(slot, found);
    try {
      codec.renew(found.cells());
    } catch (FlashException lostToErrors) {
      return;
    }
    sample.copy();
    place(found.cells());
  }

  private byte[] placed() {
    Arrays.fill(cells, Polarity.ERASED);
    codec.place(cells);
    return cells;
  }

  private void place(byte[] fresh) {
    int used = layout.schemeDataBytes();
    while (used > 0 && fresh[used - 1] == Polarity.ERASED) {
      used--;
    }
    sample.isPlaced(used, program(fresh));
    programs = 1;
  }

  /** Returns the cells. A write buffer is drained, so that they are this slot's own. */
  private int program(byte[] fresh) {
    long before = scratch.cellsProgrammed();
    slot = scratch.place(fresh);
    scratch.slots().drain();
    return (int) (scratch.cellsProgrammed() - before);
  }

  private boolean reprograms() {
    byte[] old = found.cells();
    for (int i = 0; i < old.length; i++) {
      if (old[i] != cells[i] && old[i] != Polarity.ERASED) {
        return true;
      }
    }
    return false;
  }
}
