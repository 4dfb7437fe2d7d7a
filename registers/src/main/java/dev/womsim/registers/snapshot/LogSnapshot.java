package dev.womsim.registers.snapshot;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.registers.word.Widths;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A single-writer atomic snapshot on write-once cells: the helping of Afek and others' snapshot,
 * over one append-only log for each writer. Linearizable and wait-free.
 *
 * <p>An entry is a value, the scan that its update made, and a cell that commits both. A scan is
 * the length of each log. It finds each length by bisection, and then looks for growth. If a whole
 * pass finds none, the lengths were all true as the pass began. If a log grows twice, the scan in
 * its second new entry lies within this one, and is borrowed. For logs of t entries that takes O(n
 * log t + n²) steps.
 *
 * <p>Aspnes, Attiya and Censor-Hillel assume a linear-time snapshot on rewritable registers. This
 * one takes its place.
 */
final class LogSnapshot {
  private final int bits;
  private final int writers;
  private final long capacity;
  private final int width;

  /** Lays out the longest logs that leave so many further cells for each entry. */
  LogSnapshot(int bits, int writers, long cells, long furtherPerEntry) {
    this.bits = bits;
    this.writers = writers;
    long fixed = bits + 1 + furtherPerEntry;
    TooFewCellsException.require((double) writers * (fixed + writers), cells);
    long best = 0;
    for (int tried = 1; tried <= Widths.of(cells); tried++) {
      best =
          Math.max(
              best,
              Math.min(Widths.largest(tried), cells / writers / (fixed + (long) writers * tried)));
    }
    this.capacity = best;
    this.width = Widths.of(capacity);
  }

  long entries() {
    return writers * capacity;
  }

  long entrySize() {
    return bits + (long) writers * width + 1;
  }

  long cells() {
    return entries() * entrySize();
  }

  long[] scan(Memory memory) {
    long[] first = new long[writers];
    Arrays.setAll(first, writer -> length(memory, writer));
    long[] lengths = first.clone();
    for (boolean grown = true; grown; ) {
      grown = false;
      for (int writer = 0; writer < writers; writer++) {
        if (isCommitted(memory, writer, lengths[writer])) {
          if (lengths[writer] > first[writer]) {
            return scanIn(memory, entryAt(writer, lengths[writer]));
          }
          lengths[writer]++;
          grown = true;
        }
      }
    }
    return lengths;
  }

  long updates(Memory memory) {
    return Arrays.stream(scan(memory)).sum();
  }

  /** Returns a writer's value when its log had so many entries. */
  long value(Memory memory, int writer, long length) {
    return length == 0 ? 0 : memory.readField(entryAt(writer, length - 1), bits);
  }

  /** Returns a writer's means of updating. A reader may have one too, but must not use it. */
  Updater updater(int process, Memory memory) {
    return new Updater(process % writers, memory);
  }

  /** Commit cells are set in order, so this lies between the lengths at its start and its end. */
  private long length(Memory memory, int writer) {
    long low = 0;
    long high = capacity;
    while (low < high) {
      long middle = (low + high) / 2;
      if (isCommitted(memory, writer, middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private long[] scanIn(Memory memory, long entry) {
    long[] lengths = new long[writers];
    Arrays.setAll(lengths, writer -> memory.readField(entry + bits + (long) writer * width, width));
    return lengths;
  }

  private boolean isCommitted(Memory memory, int writer, long index) {
    return index < capacity && memory.read(entryAt(writer, index) + entrySize() - 1);
  }

  private long entryAt(int writer, long index) {
    return (writer * capacity + index) * entrySize();
  }

  final class Updater {
    private final int me;
    private final Memory memory;
    private final boolean spoilt;
    private long length;
    private long value;

    private Updater(int me, Memory memory) {
      this.me = me;
      this.memory = memory;
      this.length = length(memory, me);
      this.value = LogSnapshot.this.value(memory, me, length);
      long next = entryAt(me, length);
      this.spoilt =
          length < capacity && LongStream.range(next, next + entrySize()).anyMatch(memory::read);
    }

    long value() {
      return value;
    }

    void update(long newValue) {
      if (length == capacity || spoilt) {
        throw new OutOfCellsException(
            spoilt ? "an interrupted write damaged an entry" : "this writer's log is full");
      }
      long[] scan = scan(memory);
      long entry = entryAt(me, length++);
      memory.writeField(entry, bits, newValue);
      for (int writer = 0; writer < writers; writer++) {
        memory.writeField(entry + bits + (long) writer * width, width, scan[writer]);
      }
      memory.set(entry + entrySize() - 1);
      value = newValue;
    }
  }
}
