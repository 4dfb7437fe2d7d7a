package dev.womsim.registers.renewal;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Polarity;
import dev.womsim.registers.memory.CountingMemory;
import dev.womsim.registers.memory.Memory;
import java.util.BitSet;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The blocks of an object. Generation g lives in block g mod their number, which levels wear. */
final class BlockRing {
  private final Chip chip;
  private final int first;
  private final int count;
  private final BlockHeader header;

  BlockRing(Chip chip, int first, int count, BlockHeader header) {
    this.chip = chip;
    this.first = first;
    this.count = count;
    this.header = header;
  }

  boolean isUsed() {
    return IntStream.range(first, first + count).anyMatch(block -> chip.cellsOf(block).isUsed());
  }

  /** Finds the live generation, or begins the first, and erases what a stopped renewal left. */
  long recover() {
    OptionalLong live =
        LongStream.range(0, count)
            .mapToObj(this::block)
            .filter(header::isCommitted)
            .mapToLong(header::generation)
            .max();
    if (live.isEmpty()) {
      long stray =
          LongStream.range(0, count).map(this::programmedCells).sum()
              - header.fingerprintCellsSet(block(0));
      if (stray > 0) {
        throw refusal(
            "hold other data, or an object with other dimensions: name those, or erase the blocks");
      }
      begin(0, new long[header.stateWords()]);
      return 0;
    }
    long generation = live.getAsLong();
    LongStream.range(1, count)
        .map(ahead -> generation + ahead)
        .filter(other -> programmedCells(other) > 0)
        .forEach(this::erase);
    return generation;
  }

  /** Writes a generation's header, and returns the steps that it took. */
  long begin(long generation, long[] state) {
    CountingMemory block = new CountingMemory(block(generation));
    header.write(block, generation, state);
    return block.takeSteps();
  }

  long[] stateAtStart(long generation) {
    return header.state(block(generation));
  }

  /** Returns the cells of a generation that are the algorithm's. */
  Memory body(long generation) {
    return block(generation).from(header.cells());
  }

  long headerCells() {
    return header.cells();
  }

  void erase(long generation) {
    chip.erase(indexOf(generation));
  }

  private Memory block(long generation) {
    return Memory.onFlash(chip, indexOf(generation));
  }

  private int indexOf(long generation) {
    return first + (int) (generation % count);
  }

  private long programmedCells(long generation) {
    long programmed = 0;
    int pages = chip.cellsOf(indexOf(generation)).isUsed() ? chip.geometry().pagesPerBlock() : 0;
    for (int page = 0; page < pages; page++) {
      byte[] cells = chip.read(indexOf(generation), page);
      Polarity.flip(cells, 0, cells.length);
      programmed += BitSet.valueOf(cells).cardinality();
    }
    return programmed;
  }

  private FlashException refusal(String cause) {
    return new FlashException("blocks " + first + " to " + (first + count - 1) + " " + cause);
  }
}
