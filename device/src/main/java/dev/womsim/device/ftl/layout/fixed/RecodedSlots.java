package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.format.PlainSlot;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.parity.ParitySizes;
import dev.womsim.device.ftl.slots.Cursor;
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
    return passes.firstPass(firsts.newCursor());
  }

  @Override
  public Cursor resume(int block) {
    return passes.passesOf(block) == 1 ? passes.firstPass(firsts.resume(block)) : newCursor();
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

  private final class Passes extends RecodedPasses {
    Passes(int most) {
      super(layout, most);
    }

    @Override
    boolean takes(int slot, byte[] cells) {
      load(slot, recoded);
      return isFree(slot) && recoder.recode(cells, recoded, slot % perPlace);
    }

    @Override
    void programOver(int slot, byte[] cells, int key, long sequence, int flags) {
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
