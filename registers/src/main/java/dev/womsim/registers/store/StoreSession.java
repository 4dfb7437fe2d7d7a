package dev.womsim.registers.store;

import dev.womsim.device.nand.FlashException;
import dev.womsim.registers.ring.BlockRing;
import dev.womsim.registers.ring.Header;
import dev.womsim.registers.ring.Turn;
import dev.womsim.registers.ring.WornOutException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * A store on its blocks, from the reading of its cells until another opening takes the {@link Turn}
 * or the chip fails. Changes need the turn's lock. Each shows in {@link #values} once it is in the
 * cells, so readers need none.
 */
final class StoreSession implements Turn.Holder {
  private final BlockRing ring;
  private final int corrections;
  private Header live;
  private Ledger ledger;

  /** Set when the live block must take no more, so that each change has to renew. */
  private boolean sealed;

  private volatile List<StoredValue> values;
  private volatile boolean closed;

  /** Reads the live block, and if it may write, leaves one that is damaged, torn or bad. */
  StoreSession(BlockRing ring, boolean writable) {
    this.ring = ring;
    this.live =
        ring.findLive()
            .orElseThrow(
                () ->
                    new FlashException(
                        ring
                            + (ring.isEmpty()
                                ? " hold no store: format one"
                                : " hold no store, or one whose header is damaged beyond repair: restore the chip from a copy, or format it")));
    this.ledger = Ledger.read(ring.body(live));
    this.values = ledger.values();
    this.corrections = ledger.corrections() + (live.corrected() ? 1 : 0);
    if (writable) {
      ring.eraseAllBut(live);
      try {
        if (corrections > 0 || ledger.isTorn() || !ring.isGood(live)) {
          renew(values);
        }
      } catch (WornOutException e) {
        // The values can still be read, and each change reports this.
      }
    }
  }

  List<StoredValue> values() {
    return values;
  }

  int corrections() {
    return corrections;
  }

  boolean hasSpare() {
    return ring.hasSpare(live);
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    closed = true;
  }

  void define(StoredValue value) {
    List<StoredValue> next = Stream.concat(values.stream(), Stream.of(value)).toList();
    long cells = next.stream().mapToLong(one -> Entry.SIZE + Definition.cellsFor(one)).sum();
    // Each renewal writes all names again, so some of a block must be left for the writes.
    if (next.size() > Entry.MOST_SLOTS || cells > ring.bodyCells() / 4 * 3) {
      throw new FlashException(
          "the store is full at "
              + values.size()
              + " values: use shorter names or larger blocks, or another store");
    }
    change(next, () -> ledger.tryDefine(value));
  }

  void write(int slot, StoredValue value) {
    List<StoredValue> next = new ArrayList<>(values);
    if (!next.set(slot, value).equals(value)) {
      change(List.copyOf(next), () -> ledger.tryWrite(slot, value));
    }
  }

  private void change(List<StoredValue> next, BooleanSupplier inPlace) {
    if (sealed || !ring.isGood(live) || !inPlace.getAsBoolean()) {
      renew(next);
    }
    values = next;
  }

  /** The header comes last, and commits all values at once. */
  private void renew(List<StoredValue> next) {
    sealed = true;
    Header old = live;
    live =
        ring.begin(
            old, BigInteger.ZERO, body -> ledger.carryTo(new Ledger(body), next), steps -> {});
    ledger = Ledger.read(ring.body(live));
    sealed = false;
    ring.erase(old);
  }
}
