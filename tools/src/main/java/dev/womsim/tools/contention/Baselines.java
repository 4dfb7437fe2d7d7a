package dev.womsim.tools.contention;

import dev.womsim.device.nand.Chip;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.check.Specification;
import dev.womsim.registers.memory.CountingMemory;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.word.Wide;
import dev.womsim.registers.word.Widths;
import dev.womsim.tools.experiment.Progress;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * What the same writes cost with no code and no concurrency, on an equal chip. After each write the
 * object's value is stored in as many cells as its largest needs. Both baselines take all blocks in
 * turn, and erase a block once the next one has a value.
 */
public final class Baselines {
  private Baselines() {}

  public static List<Cost> run(Plan plan, Progress progress) throws IOException {
    LongSummaryStatistics values = new LongSummaryStatistics();
    forEachValue(plan, plan.design().type().specification(plan.dimensions()), values);
    int bits = plan.dimensions().bits();
    int width = bits > Dimensions.NARROW_BITS ? bits : Math.max(1, Widths.of(values.getMax()));
    progress.begin("baselines", 2 * plan.writes());
    try {
      return List.of(
          store("erase-every-write", plan, width, false, progress),
          store("append-log", plan, width, true, progress));
    } finally {
      progress.end();
    }
  }

  /** A log's entry ends in a cell that commits it, or its end could not be found. */
  private static Cost store(String name, Plan plan, int width, boolean appending, Progress progress)
      throws IOException {
    try (Chip chip = plan.newChipForBaseline()) {
      int blocks = plan.geometry().blocks();
      int entrySize = appending ? width + 1 : width;
      long entriesPerBlock = appending ? chip.cellsOf(0).count() / entrySize : 1;
      List<CountingMemory> memories =
          IntStream.range(0, blocks)
              .mapToObj(block -> new CountingMemory(Memory.onFlash(chip, block)))
              .toList();
      Timeline timeline = new Timeline(plan.writes());
      timeline.sample(0, chip.counts());
      AtomicLong entries = new AtomicLong();
      forEachValue(
          plan,
          plan.design().type().specification(plan.dimensions()),
          value -> {
            long entry = entries.getAndIncrement();
            int block = (int) (entry / entriesPerBlock % blocks);
            CountingMemory memory = memories.get(block);
            BigInteger stored = Tags.valueOf(value, plan.dimensions().bits());
            Wide.write(
                memory.slice(entry % entriesPerBlock * entrySize, entrySize),
                appending ? stored.shiftLeft(1).setBit(0) : stored);
            if (entry > 0 && entry % entriesPerBlock == 0) {
              chip.erase((block + blocks - 1) % blocks);
            }
            timeline.at(entry + 1).writeSteps().accept(memory.takeSteps());
            if (timeline.isDueAfter(entry + 1)) {
              timeline.sample(entry + 1, chip.counts());
            }
            progress.advance(1);
          });
      return Cost.of(name, plan.writes() * entrySize, chip, timeline);
    }
  }

  /** Gives the object's value after each write, with the writers taking turns. */
  private static <S> void forEachValue(
      Plan plan, Specification<S> specification, LongConsumer consumer) {
    List<LongSupplier> values = plan.values();
    S state = specification.initial();
    for (long write = 0; write < plan.writes(); write++) {
      int writer = (int) (write % values.size());
      state = specification.write().apply(state, writer, values.get(writer).getAsLong());
      consumer.accept(specification.read().applyAsLong(state));
    }
  }
}
