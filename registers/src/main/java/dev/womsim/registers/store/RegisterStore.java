package dev.womsim.registers.store;

import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.registers.ObjectType;
import dev.womsim.registers.ring.BlockRing;
import dev.womsim.registers.ring.Turn;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * Named registers, counters and max registers in one ring of blocks, as firmware keeps its settings
 * in two sectors. They share the live block, whose cells go to those that are written most, and
 * they move to the next block together.
 *
 * <pre>{@code
 * RegisterStore store = RegisterStore.format(chip, 0, 2);
 * store.create("boots", ObjectType.COUNTER, 32);
 * store.add("boots", 1);
 * long boots = RegisterStore.open(chip, 0, 2).get("boots");
 * }</pre>
 *
 * <p>Any threads may use a store at once, and each operation is atomic. Changes take a lock, and
 * reads do not. A change that has returned survives a power cut; one that was under way is whole or
 * absent. A store may be open several times, and the openings then take turns.
 *
 * <p>Values are unsigned. An unknown name, the wrong type or a value that does not fit gives an
 * {@link IllegalArgumentException}. A store that is full, worn out or damaged gives a {@link
 * FlashException}, as does a chip whose rules forbid programming single cells.
 *
 * <p>A store may have any two or more neighbouring blocks, of a heap chip or an image of format 2.
 * It holds up to 256 values, whose names may take three quarters of a block: 179 cells each, and 8
 * for each character. Each renewal writes all names again, and small extents are less efficient, so
 * more values mean more erases. An opening that may write costs an erase if it finds a change half
 * done or a flipped cell. One that reports damage erases nothing.
 */
public final class RegisterStore {
  private final BlockRing ring;
  private final Turn turn;
  private final boolean writable;
  private volatile StoreSession session;

  private RegisterStore(BlockRing ring, Turn turn, boolean writable, Runnable preparation) {
    this.ring = ring;
    this.turn = turn;
    this.writable = writable;
    this.session =
        turn.take(
            () -> {
              preparation.run();
              return new StoreSession(ring, writable);
            });
  }

  /** Makes an empty store in two or more blocks, and destroys what they held. */
  public static RegisterStore format(Chip chip, int firstBlock, int blocks) {
    BlockRing ring = ringOf(chip, firstBlock, blocks);
    // An earlier store's header may lie in a block that will not erase, and must be outranked.
    return new RegisterStore(
        ring,
        Turn.of(chip, firstBlock),
        true,
        () ->
            ring.begin(
                ring.newestChecked().orElse(null), BigInteger.ZERO, body -> {}, steps -> {}));
  }

  /**
   * Opens the store that was formatted in these blocks, and finishes what a power cut has left. On
   * a chip that is not writable, this is {@link #openReadOnly}.
   */
  public static RegisterStore open(Chip chip, int firstBlock, int blocks) {
    return new RegisterStore(
        ringOf(chip, firstBlock, blocks), Turn.of(chip, firstBlock), chip.isWritable(), () -> {});
  }

  /** Opens a store without changing the chip. A change throws an {@link IllegalStateException}. */
  public static RegisterStore openReadOnly(Chip chip, int firstBlock, int blocks) {
    return new RegisterStore(
        ringOf(chip, firstBlock, blocks), Turn.of(chip, firstBlock), false, () -> {});
  }

  private static BlockRing ringOf(Chip chip, int firstBlock, int blocks) {
    BlockRing ring = new BlockRing(chip, firstBlock, blocks, "store", 0);
    if (!ring.writesChecksums()) {
      throw new FlashException(
          "an image of format 1 cannot hold a store: bring it to format 2 with 'womsim image upgrade'");
    }
    return ring;
  }

  /**
   * Adds a value of 0, under a name that is not taken.
   *
   * @see StoredValue
   */
  public void create(String name, ObjectType type, int bits) {
    StoredValue value = new StoredValue(name, type, bits, 0);
    changing(
        current -> {
          if (current.values().stream().anyMatch(other -> other.name().equals(name))) {
            throw new IllegalArgumentException(
                "the store has '" + name + "' already: use another name");
          }
          current.define(value);
          return value;
        });
  }

  /**
   * Writes a register, or raises a max register unless it is higher. Returns what it then holds.
   */
  public long set(String name, long value) {
    return update(
        name,
        old -> {
          if (old.type() == ObjectType.COUNTER) {
            throw new IllegalArgumentException(
                "'" + name + "' is a counter, and cannot be set: add to it");
          }
          return old.type() == ObjectType.MAX && Long.compareUnsigned(value, old.value()) < 0
              ? old.value()
              : value;
        });
  }

  /** Adds to a counter, and returns the sum. One that would not fit is refused. */
  public long add(String name, long amount) {
    return update(
        name,
        old -> {
          if (old.type() != ObjectType.COUNTER) {
            throw new IllegalArgumentException(
                "'" + name + "' is not a counter, so it cannot be added to: set it");
          }
          long room = (-1L >>> (Long.SIZE - old.bits())) - old.value();
          if (Long.compareUnsigned(amount, room) > 0) {
            throw new IllegalArgumentException(
                "the sum would pass the "
                    + old.bits()
                    + " bits of '"
                    + name
                    + "': add at most "
                    + Long.toUnsignedString(room));
          }
          return old.value() + amount;
        });
  }

  /** Returns a value. */
  public long get(String name) {
    return describe(name).value();
  }

  /** Returns a value with its type and its width. */
  public StoredValue describe(String name) {
    List<StoredValue> values = list();
    return values.get(slotOf(name, values));
  }

  /** Returns all values as they were at one moment, in the order of their making. */
  public List<StoredValue> list() {
    StoreSession current = session;
    List<StoredValue> values = current.values();
    return current.isClosed() ? withTurn(StoreSession::values) : values;
  }

  /**
   * Returns the wrong cells that were corrected when the block was last read: in its header, its
   * entries and its names. An opening that may write has moved the values to a fresh block.
   */
  public int correctedCells() {
    return session.corrections();
  }

  /** Tells whether a good block is left to move to. Without one, a full block is read-only. */
  public boolean hasSpareBlock() {
    return withTurn(StoreSession::hasSpare);
  }

  private long update(String name, ToLongFunction<StoredValue> change) {
    return changing(
        current -> {
          int slot = slotOf(name, current.values());
          StoredValue old = current.values().get(slot);
          StoredValue next = old.with(change.applyAsLong(old));
          current.write(slot, next);
          return next.value();
        });
  }

  private static int slotOf(String name, List<StoredValue> values) {
    for (int slot = 0; slot < values.size(); slot++) {
      if (values.get(slot).name().equals(name)) {
        return slot;
      }
    }
    throw new IllegalArgumentException("the store has no '" + name + "': create it first");
  }

  private <T> T changing(Function<StoreSession, T> change) {
    if (!writable) {
      throw new IllegalStateException("the store in " + ring + " is open for reading only");
    }
    return withTurn(change);
  }

  private <T> T withTurn(Function<StoreSession, T> operation) {
    turn.lock().lock();
    try {
      if (session.isClosed()) {
        session = turn.take(() -> new StoreSession(ring, writable));
      }
      return operation.apply(session);
    } catch (PowerCutException | BadBlockException | UncheckedIOException e) {
      // Only the cells can tell how far the change has come.
      session.close();
      throw e;
    } finally {
      turn.lock().unlock();
    }
  }
}
