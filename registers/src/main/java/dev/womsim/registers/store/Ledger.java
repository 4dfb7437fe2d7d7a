package dev.womsim.registers.store;

import dev.womsim.device.nand.FlashException;
import dev.womsim.registers.ObjectType;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.ring.Codeword;
import dev.womsim.registers.wide.WideRegister;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * The body of a store's block: a log of {@linkplain Entry entries}, in which a value is that of its
 * last one. A value whose {@link Extent} is used up appends another, the larger the more often it
 * is written. One thread at a time may use a ledger.
 *
 * <p>An extent takes at most half of the free cells. A counter has one cell for each increment,
 * until it gets an amount other than 1 after its first; from then on it is a {@code wide} register.
 */
final class Ledger {
  /** The part of its fair share that an extent gets. The rest serves those that run out early. */
  private static final double EAGERNESS = 0.9;

  /** The most of the free cells that one extent gets, in case the writes turn to other values. */
  private static final double LARGEST_SHARE = 0.5;

  /** A value with its last entry. */
  private static final class Slot {
    StoredValue current;
    Entry entry;
    Extent extent;

    Slot(StoredValue current, Entry entry, Extent extent) {
      this.current = current;
      this.entry = entry;
      this.extent = extent;
    }

    long heat() {
      return entry.heat() + extent.writes();
    }

    /** Returns a rough figure for the cells of one write. */
    int cost() {
      return entry.unary() ? 1 : 1 + current.bits() / 5;
    }

    /** Returns the cells that its recent writes and one more would take, with an entry. */
    long demand() {
      return (heat() + 1) * cost() + Entry.SIZE;
    }

    /** Returns a rough figure for the cells that are left in its extent. */
    long unused() {
      return Math.max(0, extent.cells() - extent.writes() * cost());
    }
  }

  private final Memory body;
  private final List<Slot> slots = new ArrayList<>();
  private long end;
  private int corrections;
  private boolean torn;

  /** Takes clear cells. */
  Ledger(Memory body) {
    this.body = body;
  }

  /**
   * Reads a log.
   *
   * @throws FlashException if an entry that is committed is beyond repair
   */
  static Ledger read(Memory body) {
    Ledger ledger = new Ledger(body);
    ledger.scan();
    return ledger;
  }

  List<StoredValue> values() {
    return slots.stream().map(slot -> slot.current).toList();
  }

  /** Returns the entries and names in which one wrong cell was found. */
  int corrections() {
    return corrections;
  }

  /** Tells whether a stopped entry lies at the end, so that no other can go there. */
  boolean isTorn() {
    return torn;
  }

  /** Adds a value, or tells that there is no room. */
  boolean tryDefine(StoredValue value) {
    if (free() < Definition.cellsFor(value)) {
      return false;
    }
    define(value, value.type() == ObjectType.COUNTER, 0);
    return true;
  }

  /** Changes a value, or tells that there is no room. */
  boolean tryWrite(int number, StoredValue next) {
    Slot slot = slots.get(number);
    if (!slot.extent.tryWrite(next.value())) {
      if (free() < 0) {
        return false;
      }
      boolean unary = staysUnary(slot, next);
      int cells = shareOf(slot);
      slot.entry =
          new Entry(
              number,
              unary,
              capped(slot.heat() + 1),
              unary || cells >= WideRegister.leastCells(next.bits()) ? cells : 0,
              next.value());
      slot.extent = Extent.of(slot.entry, next.bits(), append(slot.entry));
    }
    slot.current = next;
    return true;
  }

  /**
   * Defines all values in a ledger that is empty, with half their heat. New ones may follow them.
   */
  void carryTo(Ledger fresh, List<StoredValue> values) {
    for (int number = 0; number < values.size(); number++) {
      StoredValue value = values.get(number);
      if (number < slots.size()) {
        Slot slot = slots.get(number);
        fresh.define(value, staysUnary(slot, value), capped(slot.heat() / 2));
      } else {
        fresh.define(value, value.type() == ObjectType.COUNTER, 0);
      }
    }
  }

  /** A counter that has had another amount than 1, but for its first, is coded from then on. */
  private static boolean staysUnary(Slot slot, StoredValue next) {
    long old = slot.current.value();
    return slot.entry.unary() && (old == 0 || next.value() == old || next.value() == old + 1);
  }

  /** Shares out all cells that are left by demand, so that the extents run out together. */
  private int shareOf(Slot slot) {
    long demand = slots.stream().mapToLong(Slot::demand).sum();
    long left = free() + slots.stream().mapToLong(Slot::unused).sum() - slot.unused();
    double fair = (double) left * (double) slot.demand() / (double) demand - Entry.SIZE;
    return (int)
        Math.min(
            Entry.MOST_CELLS,
            Math.min(EAGERNESS * Math.max(0, fair), LARGEST_SHARE * (double) free()));
  }

  private static int capped(long heat) {
    return (int) Math.min(heat, Entry.MOST_HEAT);
  }

  /** Returns the cells that one more entry would leave. */
  private long free() {
    return torn ? -1 : body.cells() - end - Entry.SIZE;
  }

  private void define(StoredValue value, boolean unary, int heat) {
    Entry entry = new Entry(slots.size(), unary, heat, Definition.cellsFor(value), value.value());
    Definition.write(body.slice(end + Entry.SIZE, entry.cells()), value);
    append(entry);
    slots.add(new Slot(value, entry, Extent.of(entry, value.bits(), body.slice(0, 0))));
  }

  private Memory append(Entry entry) {
    entry.write(body.from(end));
    return skip(entry);
  }

  /** Moves the end past an entry, and returns the cells that belong to it. */
  private Memory skip(Entry entry) {
    end += Entry.SIZE + entry.cells();
    return body.slice(end - entry.cells(), entry.cells());
  }

  private void scan() {
    Map<Integer, Memory> extents = new HashMap<>();
    while (free() >= 0 && Entry.commitOf(body.from(end)).isSet()) {
      corrections += Entry.commitOf(body.from(end)).isSplit() ? 1 : 0;
      Entry entry = Entry.of(trusted(Entry.codewordOf(body.from(end))));
      Memory cells = skip(entry);
      if (entry.slot() == slots.size()) {
        StoredValue value = Definition.of(trusted(Definition.codewordOf(cells)), entry.value());
        slots.add(new Slot(value, entry, Extent.of(entry, value.bits(), body.slice(0, 0))));
      } else {
        slots.get(entry.slot()).entry = entry;
        extents.put(entry.slot(), cells);
      }
    }
    // Nothing is ever set past the end but by an entry that was stopped, or by a flip.
    torn = LongStream.range(end, body.cells()).anyMatch(body::read);
    extents.forEach(
        (number, cells) -> {
          Slot slot = slots.get(number);
          slot.extent = Extent.of(slot.entry, slot.current.bits(), cells);
          slot.current = slot.current.with(slot.extent.value());
        });
  }

  private BigInteger trusted(Optional<Codeword.Decoded> read) {
    Codeword.Decoded decoded =
        read.orElseThrow(
            () ->
                new FlashException(
                    "an entry of the store's log is damaged beyond repair, near cell "
                        + end
                        + " of its body: restore the chip from a copy, or format it"));
    corrections += decoded.corrected() ? 1 : 0;
    return decoded.value();
  }
}
