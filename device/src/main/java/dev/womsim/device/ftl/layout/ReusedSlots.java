package dev.womsim.device.ftl.layout;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.SlotWriter;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.rules.PageRules;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Plain pages in the even slots, and second writes in the odd ones. */
final class ReusedSlots implements StoredSlots {
  private final Chip chip;
  private final SlotLayout layout;
  private final StoredSlots firsts;
  private final SecondWrites seconds;
  private final Optional<SecondWriteCode> code;
  private final boolean mayGoBack;
  private final int tagAt;
  private final PagePair pair;
  private final Tag tag = new Tag();

  ReusedSlots(Chip chip, SlotLayout layout, StoredSlots firsts, Optional<SecondWriteCode> code) {
    this.chip = chip;
    this.layout = layout;
    this.firsts = firsts;
    this.seconds = new SecondWrites(chip, code);
    this.code = code;
    this.mayGoBack = !new PageRules(chip.profile().rules()).limitsOrder();
    this.tagAt = layout.geometry().pageSize() + PagePair.SECOND_TAG;
    this.pair = new PagePair(layout.geometry());
  }

  @Override
  public SlotBuffer newBuffer() {
    return firsts.newBuffer();
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    if (!layout.isSecondWrite(slot)) {
      firsts.read(slot / 2, into);
      return;
    }
    Arrays.fill(into.cells(), Polarity.ERASED);
    chip.read(layout.blockOf(slot), pageOf(slot), 0, pair.upper, 0, pair.upper.length);
    if (tag.parse(pair.upper, tagAt) && tag.shape() < pageOf(slot)) {
      chip.read(layout.blockOf(slot), tag.shape(), 0, pair.lower, 0, pair.lower.length);
      pair.gather();
      if (code.isPresent()) {
        code.get().read(pair.coded, pair.message);
        System.arraycopy(pair.message, 0, into.cells(), 0, pair.message.length);
      }
    }
  }

  @Override
  public Source readSource(int slot, SlotBuffer into) {
    if (!layout.isSecondWrite(slot)) {
      return firsts.readSource(slot / 2, into);
    }
    read(slot, into);
    return new Source(
        pair.coded,
        changed -> {
          if (code.isPresent()) {
            code.get().readAgain(pair.coded, changed, pair.message);
            System.arraycopy(pair.message, 0, into.cells(), 0, pair.message.length);
          }
        });
  }

  @Override
  public boolean readTag(int slot, Tag into) {
    if (!layout.isSecondWrite(slot)) {
      return firsts.readTag(slot / 2, into);
    }
    chip.read(layout.blockOf(slot), pageOf(slot), tagAt, pair.upper, 0, Tag.SIZE);
    return into.parse(pair.upper, 0) && into.shape() < pageOf(slot);
  }

  @Override
  public String position(int slot) {
    return firsts.position(slot / 2);
  }

  /** Which of these pages have had their second write shows when they are read for another. */
  @Override
  public void adopt(IntStream tagged, IntPredicate valid) {
    tagged.filter(valid.negate()).forEach(this::release);
  }

  @Override
  public Cursor newCursor() {
    return new EvenSlots(firsts.newCursor());
  }

  @Override
  public Cursor resume(int block) {
    return new EvenSlots(firsts.resume(block));
  }

  @Override
  public Optional<SlotWriter> secondWrites() {
    return Optional.of(seconds);
  }

  @Override
  public void release(int slot) {
    if (!layout.isSecondWrite(slot) && mayGoBack && firsts.mayRewrite(slot / 2)) {
      seconds.offer(slot / 2);
    }
  }

  @Override
  public void forget(int block) {
    seconds.forget(block);
  }

  @Override
  public boolean hasReprogrammedBytes() {
    return seconds.madeAny();
  }

  private int pageOf(int slot) {
    return slot / 2 % layout.geometry().pagesPerBlock();
  }

  private record EvenSlots(Cursor pages) implements Cursor {
    @Override
    public void open(int block) {
      pages.open(block);
    }

    @Override
    public int room() {
      return pages.room();
    }

    @Override
    public int next(byte[] cells) {
      return 2 * pages.next(cells);
    }

    @Override
    public void program(int slot, byte[] cells, int key, long sequence, int flags) {
      pages.program(slot / 2, cells, key, sequence, flags);
    }
  }
}
