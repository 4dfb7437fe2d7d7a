package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.medium.Programs;
import dev.womsim.device.ftl.slots.Reclaiming;
import dev.womsim.device.ftl.slots.SecondWriteCode;
import java.util.function.IntPredicate;

/** A further pass over real cells. It holds the block's pages as it finds and changes them. */
class StoredPass extends PackedPass {
  private final StoredPackedSlots slots;
  private final FurtherTags further;
  private final PackedTags tags;
  private final SecondWriteCode code;
  private final IntPredicate valid;
  private final Runnable reprogrammed;
  private final Tag tag;
  private final Extents kept = new Extents();
  private final byte[][] pages;

  // The record that was set aside last.
  private byte[] coded = {};
  private int tagAt;

  StoredPass(
      StoredPackedSlots slots,
      FurtherTags further,
      SecondWriteCode code,
      IntPredicate valid,
      Reclaiming passes,
      Runnable reprogrammed) {
    super(slots, code, passes);
    this.slots = slots;
    this.further = further;
    this.tags = slots.tags;
    this.code = code;
    this.valid = valid;
    this.reprogrammed = reprogrammed;
    this.tag = slots.newTag();
    this.pages = new byte[recycled.pages()][slots.layout.geometry().rawPageSize()];
  }

  @Override
  final void load(int block) {
    for (int page = 0; page < pages.length; page++) {
      slots.chip.read(block, page, 0, pages[page], 0, pages[page].length);
    }
    for (int page = 0; page < pages.length; page++) {
      int at = page;
      slots.slotsOf(block, page).filter(valid).forEach(slot -> keep(at, slots.indexOf(slot)));
      noteTags(page);
      if (tags.mayOverflow(pages[page])) {
        recycled.noteOverflow(page);
      }
    }
  }

  @Override
  final double freeCellsOf(int grain) {
    byte[] page = pages[grain / grainsPerPage];
    int free = 0;
    for (int i = 0; i < Records.GRAIN; i++) {
      free += Integer.bitCount(page[grain % grainsPerPage * Records.GRAIN + i] & 0xFF);
    }
    return free;
  }

  @Override
  final int grainsLike(int grain) {
    return 1;
  }

  @Override
  boolean encode(byte[] cells, int messageBytes, int doublings) {
    byte[] message = new byte[messageBytes];
    slots.records.pack(cells, messageBytes, message);
    coded = new byte[extents.grains() * Records.GRAIN];
    copy(true);
    return code.write(message, coded);
  }

  @Override
  final void programMark(int block, int restart) {
    int column = further.markColumn(restart);
    pages[0][column] = 0;
    slots.chip.program(block, 0, column, pages[0], column, 1);
  }

  @Override
  final void tag(int slot, byte[] cells, int key, long sequence, int flags) {
    int page = slots.pageOf(slot);
    int index = slots.indexOf(slot) - slots.layout.mostTags();
    tagAt = tags.inSpare(index);
    tag.write(key, sequence, tags.shapeOf(slots.lengthOf(cells), 0), flags, pages[page], tagAt);
    further.writeExtents(pages[page], page, index, extents);
    copy(false);
  }

  /** With the tag, that is all up to the end of its extents. */
  @Override
  final void programPart(int block, int page, int fromGrain, int toGrain, boolean hasTag) {
    int from = fromGrain < toGrain ? fromGrain * Records.GRAIN : tagAt;
    int to = hasTag ? tagAt + slots.records.tagPitch() + tag.size() : toGrain * Records.GRAIN;
    Programs.over(slots.chip, block, page, from, pages[page], from, to - from);
    if (hasTag) {
      reprogrammed.run();
    }
  }

  /** Copies between the pages and the cells of the code. */
  private void copy(boolean fromPages) {
    int filled = 0;
    for (int run = 0; run < extents.count(); run++) {
      for (int grain = extents.start(run); grain < extents.end(run); ) {
        byte[] page = pages[grain / grainsPerPage];
        int inPage = grain % grainsPerPage;
        int grains = Math.min(extents.end(run) - grain, grainsPerPage - inPage);
        if (fromPages) {
          System.arraycopy(page, inPage * Records.GRAIN, coded, filled, grains * Records.GRAIN);
        } else {
          System.arraycopy(coded, filled, page, inPage * Records.GRAIN, grains * Records.GRAIN);
        }
        filled += grains * Records.GRAIN;
        grain += grains;
      }
    }
  }

  /** A slot whose place cannot be told any more is unreadable already. */
  private void keep(int page, int index) {
    int furtherIndex = index - slots.layout.mostTags();
    if (furtherIndex < 0 && tags.parse(pages[page], page, index, tag)) {
      int end = page * grainsPerPage + tags.endIn(tag) / Records.GRAIN;
      recycled.keep(end - tags.lengthIn(tag) / Records.GRAIN, end);
    } else if (furtherIndex >= 0 && further.parseExtents(pages[page], page, furtherIndex, kept)) {
      for (int run = 0; run < kept.count(); run++) {
        recycled.keep(kept.start(run), kept.end(run));
      }
    }
  }

  private void noteTags(int page) {
    byte[] raw = pages[page];
    for (int index = 0; index < slots.layout.spareTags(); index++) {
      if (!tag.isFree(raw, tags.inSpare(index))) {
        if (further.parse(raw, index, tag)) {
          index++;
        } else if (tags.parse(raw, page, index, tag)) {
          index += slots.records.tagsOf(tags.lengthIn(tag)) - 1;
        }
        recycled.noteTag(page, index + 1);
      }
    }
  }
}
