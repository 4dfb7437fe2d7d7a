package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.format.Scrambling;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.ForwardingCursor;
import dev.womsim.device.ftl.slots.FurtherCursor;
import dev.womsim.device.ftl.slots.PassCounts;
import dev.womsim.device.ftl.slots.Reclaiming;
import dev.womsim.device.ftl.slots.SecondWriteCode;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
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
    super(chip, layout);
    this.code = code;
    this.further = new FurtherTags(layout, tags);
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
      byte[] stored = new byte[cells.length];
      read(slot, stored, false);
      read(slot, into);
      return Source.masked(stored, cells);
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
    int at = tags.inSpare(indexOf(slot) - layout.mostTags());
    chip.read(layout.blockOf(slot), pageOf(slot), at, found, at, Tag.SIZE);
    return further.parse(found, indexOf(slot) - layout.mostTags(), into);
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
    return countingPasses(super.newCursor());
  }

  @Override
  public Cursor resume(int block) {
    return passes.passesOf(block) > 1 ? newCursor() : countingPasses(super.resume(block));
  }

  @Override
  public Optional<Reclaiming> reclaiming() {
    return Optional.of(passes);
  }

  @Override
  public boolean sharePage(int slot, int other) {
    return firstPageOf(slot) <= pageOf(other) && firstPageOf(other) <= pageOf(slot);
  }

  @Override
  public boolean hasReprogrammedBytes() {
    return madeAny;
  }

  @Override
  void scramble(byte[] bytes, int length, int slot, int end) {
    Scrambling.apply(bytes, length, layout.blockOf(slot), pageOf(slot), end);
  }

  private Cursor countingPasses(Cursor cursor) {
    return new ForwardingCursor(cursor) {
      @Override
      public void open(int block) {
        super.open(block);
        passes.set(block, 1);
      }
    };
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
    if (!locate(slot) || extents.grains() * GRAIN <= tags.lengthIn(tag) + TAIL) {
      return false;
    }
    message = further.newMessage(tags.lengthIn(tag));
    coded = new byte[extents.grains() * GRAIN];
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
            grain % further.grainsPerPage * GRAIN,
            coded,
            filled,
            grains * GRAIN);
        filled += grains * GRAIN;
        grain += grains;
      }
    }
    return true;
  }

  private void unpackMessage(byte[] cells) {
    System.arraycopy(message, 0, cells, 0, message.length);
    unpack(cells, Math.min(pageSize, message.length));
  }

  private final class Passes extends PassCounts {
    Passes(int most) {
      super(layout.geometry().blocks(), most);
    }

    @Override
    public FurtherCursor newCursor(IntPredicate valid) {
      return new PackedPass(
          RecycledPackedSlots.this, further, code.orElseThrow(), valid, () -> madeAny = true);
    }

    @Override
    public boolean keepsValidSlots() {
      return true;
    }

    /** Each pass leaves half the free cells that it finds. */
    @Override
    public double rateOf(int pass) {
      return 1.0 / (1 << (pass - 1));
    }
  }
}
