package dev.womsim.tools.contention;

import dev.womsim.device.nand.Chip;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.memory.CountingMemory;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.word.Wide;
import dev.womsim.registers.word.Widths;
import dev.womsim.tools.progress.Progress;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * What the same writes cost with no code and no concurrency, on an equal chip. After each write
 * that changes the object, its value is stored in as many cells as its largest needs. Both
 * baselines take all blocks in turn, and erase a block once the next one has a value. An entry
 * takes one program for each page that it lies in.
 *
 * <p>They get the run's values with the writers in turn, and store nothing for as many writes as
 * were unchanged on the threads. For {@code threshold} and {@code circuit} they store only what a
 * read returns, which is less than the object must keep.
 */
public final class Baselines {
  private final Plan plan;
  private final Progress progress;
  private final int width;

  /** The writes that change the object when they come in turn. */
  private final long changes;

  /** How many of those are stored. */
  private final long entries;

  private Baselines(Plan plan, long entries, Progress progress) {
    LongSummaryStatistics values = new LongSummaryStatistics();
    SequentialWrites<?> writes = SequentialWrites.of(plan);
    for (long write = 0; write < plan.writes(); write++) {
      writes.next().ifPresent(values);
    }
    int bits = plan.dimensions().bits();
    this.plan = plan;
    this.progress = progress;
    this.width = bits > Dimensions.NARROW_BITS ? bits : Math.max(1, Widths.of(values.getMax()));
    this.changes = values.getCount();
    this.entries = entries;
  }

  /**
   * Runs both. On threads fewer writes may have changed the object than do in turn; the baselines
   * then skip as many more, evenly spread.
   *
   * @param changingWrites those of the object's own run
   */
  public static List<Cost> run(Plan plan, long changingWrites, Progress progress)
      throws IOException {
    Baselines baselines = new Baselines(plan, changingWrites, progress);
    progress.begin("baselines", 2 * plan.writes());
    try {
      return List.of(
          baselines.store("erase-every-write", false), baselines.store("append-log", true));
    } finally {
      progress.end();
    }
  }

  /** A log's entry ends in a cell that commits it, or its end could not be found. */
  private Cost store(String name, boolean appending) throws IOException {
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
      SequentialWrites<?> writes = SequentialWrites.of(plan);
      long entry = 0;
      long due = 0;
      for (long write = 1; write <= plan.writes(); write++) {
        int block = (int) (entry / entriesPerBlock % blocks);
        CountingMemory memory = memories.get(block);
        OptionalLong value = writes.next();
        due += value.isPresent() ? entries : 0;
        if (value.isPresent() && due >= changes) {
          due -= changes;
          BigInteger stored = WideValues.valueOf(value.getAsLong(), plan.dimensions().bits());
          Wide.writeAtOnce(
              memory.slice(entry % entriesPerBlock * entrySize, entrySize),
              appending ? stored.shiftLeft(1).setBit(0) : stored);
          if (entry > 0 && entry % entriesPerBlock == 0) {
            chip.erase((block + blocks - 1) % blocks);
          }
          entry++;
        }
        timeline.at(write).writeSteps().accept(memory.takeSteps());
        if (timeline.isDueAfter(write)) {
          timeline.sample(write, chip.counts());
        }
        progress.advance(1);
      }
      return Cost.of(name, plan.writes() - entry, entry * entrySize, chip, timeline);
    }
  }
}
