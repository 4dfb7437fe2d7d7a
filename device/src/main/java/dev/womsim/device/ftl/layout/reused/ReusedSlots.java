package dev.womsim.device.ftl.layout.reused;

import dev.womsim.device.ftl.slots.SecondWriteCode;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.SlotWriter;
import dev.womsim.device.nand.Chip;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Offers each page for a second write as soon as it is invalid, where the chip's order allows. */
final class ReusedSlots extends PairSlots {
  private final SecondWrites seconds;

  ReusedSlots(Chip chip, SlotLayout layout, Optional<SecondWriteCode> code) {
    super(chip, layout, code, chip.profile().controller().scrambles());
    this.seconds = new SecondWrites(chip.profile(), pairs, firsts);
  }

  /** Which of these pages have had their second write shows when they are read for another. */
  @Override
  public void adopt(IntStream tagged, IntPredicate valid) {
    tagged.filter(valid.negate()).forEach(this::release);
  }

  @Override
  public Optional<SlotWriter> secondWrites() {
    return Optional.of(seconds);
  }

  @Override
  public void release(int slot) {
    seconds.release(slot);
  }

  @Override
  public void forget(int block) {
    seconds.forget(block);
  }
}
