package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.counting.Sample;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.FurtherCursor;
import dev.womsim.device.ftl.slots.Reclaiming;
import dev.womsim.device.ftl.slots.ScratchSlots;
import dev.womsim.device.ftl.slots.SecondWriteCode;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.SlotWriter;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The slots of a {@link RecycledPackedLayout}. */
final class RecycledPackedSlots extends StoredPackedSlots {
  private final Optional<SecondWriteCode> code;
  private final Passes passes;
  private final FurtherTags further;
  private final Extents extents = new Extents();
  private final byte[] earlier = new byte[pageSize];

  // What was decoded last.
  private byte[] coded = {};
  private byte[] message = {};

  private boolean madeAny;

  RecycledPackedSlots(
      Chip chip, PackedPages layout, Optional<SecondWriteCode> code, int mostPasses) {
    super(chip, layout, true);
    this.code = code;
    this.further = new FurtherTags(layout, tags, codewords);
    this.passes = new Passes(mostPasses);
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    if (!layout.isSecondWrite(slot)) {
      super.read(slot, into);
    } else if (load(slot) && code.isPresent()) {
      code.get().read(coded, message);
      unpackMessage(into.cells());
    } else {
      Arrays.fill(into.cells(), Polarity.ERASED);
    }
  }

  @Override
  public Source readSource(int slot, SlotBuffer into) {
    byte[] cells = into.cells();
    if (!layout.isSecondWrite(slot)) {
      return super.readSource(slot, into);
    }
    read(slot, into);
    return new Source(
        coded,
        changed -> {
          code.ifPresent(decoder -> decoder.readAgain(coded, changed, message));
          unpackMessage(cells);
        });
  }

  @Override
  public boolean readTag(int slot, Tag into) {
    if (!layout.isSecondWrite(slot)) {
      return super.readTag(slot, into);
    }
    int index = indexOf(slot) - layout.mostTags();
    int from = tags.neededFrom(index);
    chip.read(
        layout.blockOf(slot),
        pageOf(slot),
        from,
        found,
        from,
        tags.inSpare(index) + tag.size() - from);
    return further.parse(found, index, into);
  }

  /** A block with no valid slot may be half erased, and have lost its marks. */
  @Override
  public void adopt(IntStream tagged, IntPredicate valid) {
    int[] kept = tagged.filter(valid).toArray();
    super.adopt(Arrays.stream(kept), valid);
    Arrays.stream(kept)
        .map(layout::blockOf)
        .distinct()
        .forEach(block -> passes.set(block, 1 + further.restartsIn(chip.read(block, 0))));
  }

  @Override
  public Cursor newCursor() {
    return passes.firstPass(super.newCursor());
  }

  @Override
  public Cursor resume(int block) {
    return passes.passesOf(block) > 1 ? newCursor() : passes.firstPass(super.resume(block));
  }

  @Override
  public Optional<Reclaiming> reclaiming() {
    return Optional.of(passes);
  }

  /** Fills a block, and adds each try of its further passes to a sample. */
  void sample(Supplier<byte[]> cells, Sample into) {
    ScratchSlots scratch = new ScratchSlots(chip, this);
    int block = scratch.fillBlock(cells);
    int[] lastTry = new int[2];
    StoredPass cursor =
        new StoredPass(this, further, code.orElseThrow(), slot -> false, passes, () -> {}) {
          @Override
          boolean encode(byte[] record, int messageBytes, int doublings) {
            boolean succeeds = super.encode(record, messageBytes, doublings);
            if (!succeeds) {
              into.addFurtherWrite(doublings, messageBytes, false, 0);
            }
            lastTry[0] = doublings;
            lastTry[1] = messageBytes;
            return succeeds;
          }
        };
    while (passes.hasPassLeft(block)) {
      passes.reopen(block);
      cursor.open(block);
      byte[] next = cells.get();
      for (int slot; (slot = cursor.next(next)) != SlotWriter.NONE; next = cells.get()) {
        long programmed = scratch.program(cursor, slot, next);
        into.addFurtherWrite(
            lastTry[0],
            lastTry[1],
            true,
            (int) (programmed * CountedPass.BYTES_A_DRAW / lastTry[1]));
      }
    }
  }

  @Override
  public boolean sharePage(int slot, int other) {
    return firstPageOf(slot) <= pageOf(other) && firstPageOf(other) <= pageOf(slot);
  }

  @Override
  public boolean hasReprogrammedBytes() {
    return madeAny;
  }

  private int firstPageOf(int slot) {
    if (!layout.isSecondWrite(slot)) {
      return pageOf(slot) - (readTag(slot, tag) && tags.lengthIn(tag) <= tags.endIn(tag) ? 0 : 1);
    }
    return locate(slot) ? extents.start(0) / further.grainsPerPage : 0;
  }

  private boolean locate(int slot) {
    int index = indexOf(slot) - layout.mostTags();
    chip.read(layout.blockOf(slot), pageOf(slot), 0, found, 0, found.length);
    return further.parse(found, index, tag)
        && further.parseExtents(found, pageOf(slot), index, extents);
  }

  /** Gathers a further slot's cells, with one read of each page. */
  private boolean load(int slot) {
    coded = new byte[0];
    if (!locate(slot)
        || extents.grains() * Records.GRAIN <= records.messageIn(tags.lengthIn(tag))) {
      return false;
    }
    message = further.newMessage(tags.lengthIn(tag));
    coded = new byte[extents.grains() * Records.GRAIN];
    int loaded = -1;
    int filled = 0;
    for (int run = 0; run < extents.count(); run++) {
      for (int grain = extents.start(run); grain < extents.end(run); ) {
        int page = grain / further.grainsPerPage;
        int grains = Math.min(extents.end(run), (page + 1) * further.grainsPerPage) - grain;
        if (page != pageOf(slot) && page != loaded) {
          chip.read(layout.blockOf(slot), page, 0, earlier, 0, pageSize);
          loaded = page;
        }
        System.arraycopy(
            page == pageOf(slot) ? found : earlier,
            grain % further.grainsPerPage * Records.GRAIN,
            coded,
            filled,
            grains * Records.GRAIN);
        filled += grains * Records.GRAIN;
        grain += grains;
      }
    }
    return true;
  }

  private void unpackMessage(byte[] cells) {
    records.unpack(message, message.length, cells);
  }

  private final class Passes extends PackedPasses {
    Passes(int most) {
      super(layout, most);
    }

    @Override
    public FurtherCursor newCursor(IntPredicate valid) {
      return new StoredPass(
          RecycledPackedSlots.this, further, code.orElseThrow(), valid, this, () -> madeAny = true);
    }
  }
}
