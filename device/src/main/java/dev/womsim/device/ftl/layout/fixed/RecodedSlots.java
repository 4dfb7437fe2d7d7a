package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.format.PlainSlot;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.parity.ParitySizes;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.ForwardingCursor;
import dev.womsim.device.ftl.slots.FurtherCursor;
import dev.womsim.device.ftl.slots.PassCounts;
import dev.womsim.device.ftl.slots.Reclaiming;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The slots of a {@code RecodedLayout}. Those of the first pass are ordinary fixed ones. */
final class RecodedSlots implements StoredSlots {

  private final Chip chip;
  private final SlotLayout layout;
  private final Recoder recoder;
  private final StoredSlots firsts;
  private final Passes passes;
  private final SlotSpan span;
  private final int perPlace;
  private final int pageSize;
  private final int entryBytes;
  private final Tag tag;

  /** The pages of the place in hand, and its cells. */
  private final byte[][] pages;

  private final byte[] recoded;
  private boolean madeAny;

  RecodedSlots(Chip chip, SlotLayout layout, SlotLayout places, Recoder recoder, int mostPasses) {
    this.chip = chip;
    this.layout = layout;
    this.recoder = recoder;
    this.firsts = new StoredFixedSlots(chip, places, layout.shape());
    this.passes = new Passes(mostPasses);
    this.span = new SlotSpan(places);
    this.perPlace = layout.tagsPerSlot();
    this.pageSize = layout.geometry().pageSize();
    this.pages = new byte[layout.dataBytes() / pageSize + 2][layout.geometry().rawPageSize()];
    this.recoded = places.newCells();
    this.tag = firsts.newTag();
    this.entryBytes = entryBytes(layout.parity());
  }

  /** Returns the spare bytes of one pass. */
  static int entryBytes(ParitySizes parity) {
    return Tag.USED + parity.ofField() + PlainSlot.SPARE_BYTES;
  }

  static int entriesPerPage(Geometry geometry, ParitySizes parity) {
    return (geometry.spareSize() - (Tag.SIZE - Tag.USED)) / entryBytes(parity);
  }

  @Override
  public Tag newTag() {
    return firsts.newTag();
  }

  @Override
  public SlotBuffer newBuffer() {
    return new SlotBuffer(new byte[recoded.length], new byte[0]);
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    load(slot, into.cells());
    System.arraycopy(
        tagPageOf(slot),
        tagAt(slot) + tag.size(),
        into.cells(),
        layout.dataBytes(),
        PlainSlot.SPARE_BYTES);
  }

  @Override
  public boolean readTag(int slot, Tag into) {
    span.locate(slot / perPlace);
    chip.read(span.block(), pageOfTag(slot), tagAt(slot), recoded, 0, tag.size());
    return into.parse(recoded, 0) && into.shape() == layout.shape();
  }

  @Override
  public String position(int slot) {
    return firsts.position(slot / perPlace);
  }

  /** All valid slots of a block are of its last pass. One that has none may be half erased. */
  @Override
  public void adopt(IntStream tagged, IntPredicate valid) {
    tagged.filter(valid).forEach(slot -> passes.set(layout.blockOf(slot), 1 + slot % perPlace));
  }

  @Override
  public Cursor newCursor() {
    return new FirstPass(firsts.newCursor());
  }

  @Override
  public Cursor resume(int block) {
    return passes.passesOf(block) == 1 ? new FirstPass(firsts.resume(block)) : newCursor();
  }

  @Override
  public Optional<Reclaiming> reclaiming() {
    return Optional.of(passes);
  }

  @Override
  public boolean hasReprogrammedBytes() {
    return madeAny;
  }

  /** Reads the pages of a slot's place, and gives its data bytes, with erased spare ones. */
  private void load(int slot, byte[] cells) {
    span.locate(slot / perPlace);
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      byte[] raw = pages[page - span.firstPage()];
      chip.read(span.block(), page, 0, raw, 0, raw.length);
      System.arraycopy(raw, span.column(page), cells, span.start(page), dataIn(page));
    }
    Arrays.fill(cells, layout.dataBytes(), cells.length, Polarity.ERASED);
  }

  /** Under ECC, the checksum lies with the parity. */
  private boolean isFree(int slot) {
    return tag.isFree(tagPageOf(slot), tagAt(slot))
        && (!layout.parity().isNone()
            || Polarity.isErased(tagPageOf(slot), tagAt(slot) + tag.size(), PlainSlot.SPARE_BYTES));
  }

  private int dataIn(int page) {
    return Math.min(span.end(page), layout.dataBytes()) - span.start(page);
  }

  /** Passes fill the spare area of the place's last page, and then of those before it. */
  private int pageOfTag(int slot) {
    return span.lastPage() - slot % perPlace / entriesPerPage(layout.geometry(), layout.parity());
  }

  private byte[] tagPageOf(int slot) {
    return pages[pageOfTag(slot) - span.firstPage()];
  }

  private int tagAt(int slot) {
    return pageSize
        + slot % perPlace % entriesPerPage(layout.geometry(), layout.parity()) * entryBytes;
  }

  private final class FirstPass extends ForwardingCursor {
    FirstPass(Cursor places) {
      super(places);
    }

    @Override
    public void open(int block) {
      super.open(block);
      passes.set(block, 1);
    }

    @Override
    public int next(byte[] cells) {
      return perPlace * super.next(cells);
    }

    @Override
    public void program(int slot, byte[] cells, int key, long sequence, int flags) {
      super.program(slot / perPlace, cells, key, sequence, flags);
    }
  }

  private final class Passes extends PassCounts {
    Passes(int most) {
      super(layout.geometry().blocks(), most);
    }

    @Override
    public FurtherCursor newCursor(IntPredicate valid) {
      return new FurtherPass();
    }

    @Override
    public boolean keepsValidSlots() {
      return false;
    }

    @Override
    public double rateOf(int pass) {
      return 1;
    }
  }

  /** A place whose cells do not take a page, such as a record's, is passed over. */
  private final class FurtherPass implements FurtherCursor {
    private int nextSlot;
    private int end;

    @Override
    public void open(int block) {
      nextSlot = block * layout.slotsPerBlock() + passes.passesOf(block) - 1;
      end = (block + 1) * layout.slotsPerBlock();
    }

    @Override
    public int next(byte[] cells) {
      while (nextSlot < end) {
        int slot = nextSlot;
        nextSlot += perPlace;
        load(slot, recoded);
        if (isFree(slot) && recoder.recode(cells, recoded, slot % perPlace)) {
          return slot;
        }
      }
      return NONE;
    }

    @Override
    public void program(int slot, byte[] cells, int key, long sequence, int flags) {
      int checksumAt = tagAt(slot) + tag.size();
      tag.write(key, sequence, layout.shape(), flags, tagPageOf(slot), tagAt(slot));
      System.arraycopy(
          recoded, layout.dataBytes(), tagPageOf(slot), checksumAt, PlainSlot.SPARE_BYTES);
      for (int page = span.firstPage(); page <= span.lastPage(); page++) {
        byte[] raw = pages[page - span.firstPage()];
        int column = span.column(page);
        System.arraycopy(recoded, span.start(page), raw, column, dataIn(page));
        int length =
            page == pageOfTag(slot) ? checksumAt + PlainSlot.SPARE_BYTES - column : dataIn(page);
        chip.program(span.block(), page, column, raw, column, length);
      }
      madeAny = true;
    }
  }
}
