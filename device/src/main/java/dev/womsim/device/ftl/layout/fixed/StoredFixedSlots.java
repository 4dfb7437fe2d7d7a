package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.medium.Medium;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.view.CopyBack;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Fixed slots with their contents and tags.
 *
 * <p>Data goes between the chip and the scheme's array with no copy, and only a slot's {@linkplain
 * SlotSpan tail} is put together here. Each page takes one operation, pages go in ascending order,
 * and the tag, which makes a slot count, is in the last program. A page in which nothing changes is
 * not programmed.
 */
public final class StoredFixedSlots extends FixedSlots implements StoredSlots {
  private final int shape;
  private final int dataBytes;
  private final Tag tag;
  private final SlotBuffer erased;
  private final byte[] tail;
  private final Update update = new Update();
  private final @Nullable UnitPrograms units;
  private @Nullable CopyBack copying;
  private boolean reprogrammedBytes;

  /** Takes the shape that its tags are to have. */
  public StoredFixedSlots(Chip chip, SlotLayout layout, int shape) {
    super(chip, layout);
    this.tag = new Tag(Medium.codewordsOf(chip));
    this.shape = shape;
    this.dataBytes = layout.dataBytes();
    this.units =
        chip.profile().rules().restrictions().programUnit() == 0 ? null : new UnitPrograms(chip);
    this.erased = newBuffer();
    this.tail = new byte[erased.tail().length];
    Arrays.fill(erased.cells(), Polarity.ERASED);
    Arrays.fill(erased.tail(), Polarity.ERASED);
  }

  @Override
  public SlotBuffer newBuffer() {
    int mostTail = layout.geometry().pageSize() + layout.tagSize() + layout.spareBytes();
    return new SlotBuffer(new byte[dataBytes + layout.spareBytes()], new byte[mostTail]);
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    span.locate(slot);
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      int start = span.start(page);
      int end = span.end(page);
      int data = Math.min(end, dataBytes) - start;
      if (data > 0) {
        chip.read(
            span.block(),
            page,
            span.column(page),
            into.cells(),
            start,
            data,
            into.tail(),
            end - start - data);
      } else {
        chip.read(span.block(), page, 0, into.tail(), start - dataBytes, end - start);
      }
    }
    System.arraycopy(
        into.tail(), span.spareAt() - dataBytes, into.cells(), dataBytes, layout.spareBytes());
  }

  @Override
  public void expectCopyBack() {
    if (span.isOnePage() && chip instanceof CopyBack able) {
      copying = able;
      able.expectCopyBack();
    }
  }

  @Override
  public boolean readForCopyBack(int slot, SlotBuffer into) {
    if (copying == null) {
      return false;
    }
    span.locate(slot);
    if (!copying.mayCopyBack(span.block(), span.firstPage())) {
      return false;
    }
    chip.read(
        span.block(),
        span.firstPage(),
        span.spareAt(),
        into.cells(),
        dataBytes,
        layout.spareBytes());
    return true;
  }

  @Override
  public void copyBack(int from, int slot, byte[] cells, int key, long sequence, int flags) {
    span.locate(from);
    int block = span.block();
    int page = span.firstPage();
    int length = span.size() - dataBytes;
    Arrays.fill(tail, 0, layout.tagSize(), Polarity.ERASED);
    System.arraycopy(cells, dataBytes, tail, layout.tagSize(), layout.spareBytes());
    tag.write(key, sequence, shape, flags, tail, 0);
    span.locate(slot);
    budget.begin(span);
    budget.spend(span.block(), span.firstPage());
    Objects.requireNonNull(copying)
        .copyBack(block, page, span.block(), span.firstPage(), tail, length);
  }

  @Override
  public boolean readTag(int slot, Tag into) {
    span.locate(slot);
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      int start = Math.max(span.tagAt(), span.start(page));
      int end = Math.min(span.tagAt() + layout.tagSize(), span.end(page));
      if (start < end) {
        int column = span.column(page) + start - span.start(page);
        chip.read(span.block(), page, column, tail, start - span.tagAt(), end - start);
      }
    }
    return into.parse(tail, 0) && into.shape() == shape;
  }

  @Override
  public Tag newTag() {
    return new Tag(Medium.codewordsOf(chip));
  }

  /** Parses the tag of a slot that has been read. */
  boolean parseTag(int slot, SlotBuffer found, Tag into) {
    span.locate(slot);
    return into.parse(found.tail(), span.tagAt() - dataBytes);
  }

  @Override
  public Cursor resume(int block) {
    SlotBuffer found = newBuffer();
    int end = (block + 1) * layout.slotsPerBlock();
    int free = 0;
    while (free < layout.slotsPerBlock() && isErased(end - 1 - free, found)) {
      free++;
    }
    return new FixedCursor(end - free, free);
  }

  @Override
  void place(int slot, byte[] cells, int key, long sequence, int flags) {
    update.prepare(slot, erased, cells);
    tag.write(key, sequence, shape, flags, tail, span.tagAt() - dataBytes);
    budget.begin(span);
    for (int page = span.firstPage(); units != null && page <= span.lastPage(); page++) {
      update.load(units, page).notePlaced();
    }
    update.run();
  }

  @Override
  public Rewrite rewrite(int slot, SlotBuffer found, byte[] cells) {
    update.prepare(slot, found, cells);
    boolean needed = false;
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      if (update.changes(page)) {
        if (!update.isAllowed(page)) {
          return Rewrite.FORBIDDEN;
        }
        needed = true;
      }
    }
    if (!needed) {
      return Rewrite.NEEDLESS;
    }
    reprogrammedBytes =
        reprogrammedBytes || changesProgrammedByte(found.cells(), cells, erased.cells());
    if (units != null) {
      update.programUnits(units);
    } else if (span.firstPage() == span.lastPage()) {
      update.run();
    } else {
      // Half a rewrite is neither the old contents nor the new.
      chip.together(update);
    }
    return Rewrite.DONE;
  }

  @Override
  public boolean hasReprogrammedBytes() {
    return reprogrammedBytes;
  }

  /** Leaps from each change to the end of the erased bytes that it lies in. */
  static boolean changesProgrammedByte(byte[] found, byte[] wanted, byte[] erased) {
    for (int at = nextDifference(found, wanted, 0); at < found.length; ) {
      if (found[at] != Polarity.ERASED) {
        return true;
      }
      at = nextDifference(found, wanted, nextDifference(found, erased, at));
    }
    return false;
  }

  private static int nextDifference(byte[] one, byte[] other, int from) {
    int offset = Arrays.mismatch(one, from, one.length, other, from, one.length);
    return offset < 0 ? one.length : from + offset;
  }

  private boolean isErased(int slot, SlotBuffer scratch) {
    read(slot, scratch);
    return Polarity.isErased(scratch.cells(), 0, dataBytes)
        && Polarity.isErased(scratch.tail(), 0, span.size() - dataBytes);
  }

  /** The programs of one call, as an object that need not be made anew for each. */
  private final class Update implements Runnable {
    private SlotBuffer old = new SlotBuffer(new byte[0], new byte[0]);
    private byte[] cells = {};

    void prepare(int slot, SlotBuffer from, byte[] to) {
      old = from;
      cells = to;
      span.locate(slot);
      System.arraycopy(old.tail(), 0, tail, 0, span.size() - dataBytes);
      System.arraycopy(cells, dataBytes, tail, span.spareAt() - dataBytes, layout.spareBytes());
    }

    boolean changes(int page) {
      int start = span.start(page);
      int end = span.end(page);
      return differ(old.tail(), tail, Math.max(0, start - dataBytes), end - dataBytes)
          || differ(old.cells(), cells, start, Math.min(end, dataBytes));
    }

    boolean isAllowed(int page) {
      return budget.allowsRewrite(span.block(), page)
          && (units == null || load(units, page).allows(budget));
    }

    @Override
    public void run() {
      for (int page = span.firstPage(); page <= span.lastPage(); page++) {
        if (changes(page)) {
          budget.spend(span.block(), page);
          program(page);
        }
      }
    }

    void programUnits(UnitPrograms programs) {
      for (int page = span.firstPage(); page <= span.lastPage(); page++) {
        load(programs, page).program(budget);
      }
    }

    UnitPrograms load(UnitPrograms programs, int page) {
      int start = span.start(page);
      programs.locate(span.block(), page, span.column(page), span.end(page) - start);
      for (int at = start; at < span.end(page); at++) {
        programs.put(
            at - start,
            at < dataBytes ? old.cells()[at] : old.tail()[at - dataBytes],
            at < dataBytes ? cells[at] : tail[at - dataBytes]);
      }
      return programs;
    }

    private void program(int page) {
      int start = span.start(page);
      int end = span.end(page);
      int data = Math.min(end, dataBytes) - start;
      if (data > 0) {
        chip.program(
            span.block(), page, span.column(page), cells, start, data, tail, end - start - data);
      } else {
        chip.program(span.block(), page, 0, tail, start - dataBytes, end - start);
      }
    }

    private static boolean differ(byte[] one, byte[] other, int from, int to) {
      return from < to && !Arrays.equals(one, from, to, other, from, to);
    }
  }
}
