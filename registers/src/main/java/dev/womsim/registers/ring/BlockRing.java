package dev.womsim.registers.ring;

import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import dev.womsim.registers.memory.CountingMemory;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.TooFewCellsException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of one object, which it takes in turn to level their wear. One of them is live. Bad
 * ones are skipped together with their generations, so generation g lies in block g mod their
 * number. The chip's lock is held for single calls to the chip, and never while waiting.
 */
public final class BlockRing {
  private final Chip chip;
  private final int first;
  private final int count;
  private final long headerCells;
  private final long blockCells;
  private final CheckedHeader checked;
  private final PlainHeader plain;

  /**
   * Takes the blocks of the object of that identity.
   *
   * @throws FlashException if the chip's rules forbid single cells
   */
  public BlockRing(Chip chip, int first, int count, String identity, int stateWords) {
    String label = identity + " in " + first + "+" + count;
    this.chip = chip;
    this.first = first;
    this.count = count;
    this.blockCells = cellsOfABlock(chip, first, count);
    this.headerCells = HeaderFormat.FIXED_CELLS + (long) stateWords * Long.SIZE;
    this.checked = new CheckedHeader(label, stateWords * Long.SIZE);
    this.plain = new PlainHeader(label, stateWords);
    TooFewCellsException.require(headerCells + 1.0, blockCells);
  }

  /** Refuses blocks that make no ring, and returns the cells of one. */
  public static long cellsOfABlock(Chip chip, int first, int count) {
    if (count < 2 || first < 0 || first > chip.geometry().blocks() - count) {
      throw new IllegalArgumentException(
          count
              + " blocks from block "
              + first
              + " are impossible: use two or more that the chip has");
    }
    return chip.cellsOf(first).count();
  }

  public long headerCells() {
    return headerCells;
  }

  public long bodyCells() {
    return blockCells - headerCells;
  }

  /** Returns the cells of a block that follow its header. */
  public Memory body(Header header) {
    return cellsOf(header.block()).from(headerCells);
  }

  /** Tells whether new headers have a checksum. The first release could not read those. */
  public boolean writesChecksums() {
    return chip.formatVersion() >= 2;
  }

  /** Returns the live block, if there is one that can be trusted. It changes nothing. */
  public Optional<Header> findLive() {
    Optional<Header> newest = newestChecked();
    return newest.isPresent()
        ? newest.filter(header -> !checked.retired(cellsOf(header.block())).isSet())
        : livePlain();
  }

  /** Tells whether the blocks hold nothing, or only a part of a first header. */
  public boolean isEmpty() {
    return used()
        .allMatch(
            block ->
                holdsAtMostFirstHeader(block, checked) || holdsAtMostFirstHeader(block, plain));
  }

  /** Tells whether the live block can still be programmed. */
  public boolean isGood(Header live) {
    return !isBad(live.block());
  }

  /** Tells whether there is a block to move to that is not known to be bad. */
  public boolean hasSpare(Header live) {
    return blocks().anyMatch(block -> block != live.block() && !isBad(block));
  }

  /** Returns the last header with a checksum, even if it is retired. */
  public Optional<Header> newestChecked() {
    return newest(used().mapToObj(this::checkedHeaderOf).flatMap(Optional::stream));
  }

  /**
   * Makes the next good block live, and leaves the old one to be {@linkplain #erase erased}.
   *
   * @param old the live block, unless there is none yet
   * @param fill writes what the body must have before the header commits it
   * @param steps hears of the steps that the headers took
   * @throws WornOutException if no block is left; the old one is then still live
   */
  public Header begin(
      @Nullable Header old, BigInteger state, Consumer<Memory> fill, LongConsumer steps) {
    // A header without a checksum may have any generation, and is outranked by all that have one.
    long last = old == null ? -1 : old.checked() || !writesChecksums() ? old.generation() : 0;
    for (long generation = last + 1; generation <= last + count; generation++) {
      int block = first + (int) (generation % count);
      if ((old == null || block != old.block()) && clear(block)) {
        Header fresh = new Header(block, generation, state, writesChecksums(), false);
        fill.accept(body(fresh));
        CountingMemory cells = new CountingMemory(cellsOf(block));
        (writesChecksums() ? checked : plain).write(cells, generation, state);
        steps.accept(cells.takeSteps() + (old == null ? 0 : retire(old)));
        return fresh;
      }
    }
    throw new WornOutException(toString());
  }

  /** Erases a block that is no longer live. One that will not erase is skipped from now on. */
  public void erase(Header old) {
    clear(old.block());
  }

  /** Erases what a stopped renewal has left in the other blocks. */
  public void eraseAllBut(Header live) {
    for (int block : used().filter(other -> other != live.block() && !isBad(other)).toArray()) {
      checkedHeaderOf(block).ifPresent(this::retire);
      clear(block);
    }
  }

  @Override
  public String toString() {
    return "blocks " + first + " to " + (first + count - 1);
  }

  /**
   * An erase only clears cells, so a half-erased block cannot outrank the live one. A bad block has
   * kept an old header, which counts only if no other block has anything.
   */
  private Optional<Header> livePlain() {
    int[] good = used().filter(block -> !isBad(block)).toArray();
    int[] candidates = good.length > 0 ? good : used().toArray();
    return newest(
            Arrays.stream(candidates)
                .mapToObj(block -> plain.read(block, cellsOf(block)))
                .flatMap(Optional::stream)
                .filter(
                    header ->
                        !header.corrected()
                            || (candidates.length == 1 && used().count() == 1 && !isEmpty())))
        .filter(header -> header.generation() > 0 || header.state().signum() == 0)
        .map(
            header ->
                first + header.generation() % count == header.block()
                    ? header
                    : new Header(header.block(), header.generation(), header.state(), false, true));
  }

  private Optional<Header> checkedHeaderOf(int block) {
    Memory cells = cellsOf(block);
    return plain.read(block, cells).isPresent() ? Optional.empty() : checked.read(block, cells);
  }

  private static Optional<Header> newest(Stream<Header> headers) {
    return headers.max(Comparator.comparingLong(Header::generation));
  }

  private boolean holdsAtMostFirstHeader(int block, HeaderFormat format) {
    Memory expected = Scratch.clear(headerCells);
    format.write(expected, block - first, BigInteger.ZERO);
    for (int page = 0; page < chip.geometry().pagesPerBlock(); page++) {
      int number = page;
      byte[] bytes = locked(() -> chip.read(block, number));
      Polarity.flip(bytes, 0, bytes.length);
      if (page == 0 && isBad(block)) {
        bytes[chip.markColumn()] = 0;
      }
      int pageCells = chip.geometry().pageSize() * Byte.SIZE;
      long start = (long) page * pageCells;
      if (BitSet.valueOf(bytes).stream()
          .anyMatch(
              bit ->
                  bit >= pageCells || start + bit >= headerCells || !expected.read(start + bit))) {
        return false;
      }
    }
    return true;
  }

  private int retire(Header old) {
    if (!old.checked() || isBad(old.block())) {
      return 0;
    }
    checked.retired(cellsOf(old.block())).set();
    return Flag.CELLS;
  }

  /** Erases a block unless it is blank, and tells whether it is good. */
  private boolean clear(int block) {
    return locked(
        () -> {
          try {
            if (!chip.isBad(block) && !chip.isBlank(block)) {
              chip.erase(block);
            }
            return !chip.isBad(block);
          } catch (BadBlockException worn) {
            return false;
          }
        });
  }

  private IntStream blocks() {
    return IntStream.range(first, first + count);
  }

  private IntStream used() {
    return blocks().filter(block -> !locked(() -> chip.isBlank(block)));
  }

  private boolean isBad(int block) {
    return locked(() -> chip.isBad(block));
  }

  private Memory cellsOf(int block) {
    return locked(() -> Memory.onFlash(chip, block));
  }

  /**
   * Users synchronize on the chip that they gave, and other objects may have another view of it.
   */
  private <T> T locked(Supplier<T> call) {
    synchronized (chip) {
      synchronized (chip.unwrapped()) {
        return call.get();
      }
    }
  }
}
