package dev.womsim.registers.renewal;

import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import dev.womsim.registers.ring.BlockRing;
import dev.womsim.registers.ring.Handover;
import dev.womsim.registers.ring.Turn;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A concurrent object that outlives its cells. When they run out, it carries its value to the next
 * good one of its blocks and erases the old one. It survives closing, reopening, a killed process
 * and a cut of the chip's power. With no good block left, it is read-only.
 *
 * <pre>{@code
 * Renewing register = Registers.named("tabular").open(chip, 0, 4, Dimensions.of(4, 1, 2));
 * register.handle(0).write(9);
 * long value = register.handle(1).read();
 * }</pre>
 *
 * <p>Reads never wait. A renewal waits for the writes that are under way, and before it erases, for
 * the reads that began in the old block; so no reader meets an erase. Writes wait for a renewal.
 * The algorithm's own guarantee of progress thus holds between renewals.
 *
 * <p>An object may be open several times. The openings then take turns: the first operation after
 * another opening's waits for that one, and reads the cells anew.
 *
 * <p>A thread that stalls within an operation holds up the next renewal of that object, and of no
 * other. Good blocks are taken in turn, so their erases differ by one at most. A write that even a
 * fresh block cannot hold throws {@code OutOfCellsException}, and costs no erase. Reopening costs
 * no erase either, unless it finds a renewal or a write half done, or a header to replace. A handle
 * reads the cells anew after a power cut.
 *
 * <p>In a header of format 2, one flipped cell is corrected, and an opening that may write then
 * moves to a fresh block; two are reported. Format 1 has no checksum. There one flip in the
 * fingerprint, the generation or the commit is corrected or reported, one in the state gives a
 * wrong value except in generation 0, and two may do either. An opening that reports damage changes
 * nothing. After an image is upgraded, the first opening that may write gives the object a header
 * of format 2, for one erase.
 *
 * <p>The rest of a block has no checksum, and a renewal carries on whatever value it finds. One
 * flipped cell can do this:
 *
 * <ul>
 *   <li>In {@code toggle}, {@code tabular} and {@code tabular-mw}: at the end of a count, add or
 *       undo one write. Within a count, undo the row's later writes; if it is a row's first cell,
 *       in {@code tabular} also all later rows. Beyond a count, add a write once the count gets
 *       there. In an increment or a value, give any wrong value.
 *   <li>In {@code wide}: in the selector, give any wrong value. In a buffer, spoil one field of the
 *       current value, or of later ones in the same block.
 *   <li>In trees of switches ({@code max}, {@code max-unbounded}, {@code min}, the counters, {@code
 *       threshold} and {@code circuit}): on the value's path, move the value up or down by up to
 *       the range below that switch. Above the value, make the next opening renew, or raise a later
 *       value. The flag of {@code threshold} inverts its answer until the next renewal.
 *   <li>In timelines and logs ({@code one-shot}, the timestamp registers, {@code max-snapshot},
 *       {@code max-probabilistic} and {@code cheap-snapshot}): in the current field, flip that bit
 *       of the value. In a switch or a commit, select an older value or a blank field. In an old
 *       field, nothing.
 *   <li>In {@code safe-agreement}, change or withhold the winner. In {@code conflict-detector},
 *       invent or hide a conflict.
 * </ul>
 */
public final class Renewing {
  private final BlockRing ring;
  private final Renewable algorithm;
  private final boolean writable;
  private final Turn turn;
  private final Meter meter;
  private final List<Access> processes;

  private volatile Session session;

  /** The session in which the chip failed an operation, so that private state may be wrong. */
  private volatile @Nullable Session failed;

  private Renewing(
      Turn turn, BlockRing ring, Renewable algorithm, int processCount, boolean writable) {
    this.ring = ring;
    this.algorithm = algorithm;
    this.writable = writable;
    this.turn = turn;
    this.meter = new Meter(processCount);
    this.processes = IntStream.range(0, processCount).mapToObj(Access::new).toList();
    this.session = takeTurn();
  }

  /**
   * Opens the object that some blocks hold, or makes it if they are blank. Several objects may
   * share a chip, each in blocks of its own; they synchronize on the chip while they erase. On a
   * chip that is not writable, this is {@link #openReadOnly}.
   *
   * @param identity names the algorithm with its dimensions, and must be the same at each opening
   * @param layout gives the algorithm for a number of cells
   * @throws FlashException if the blocks hold anything else, or a header that is beyond repair;
   *     they are left as they are
   */
  public static Renewing open(
      Chip chip,
      int firstBlock,
      int blocks,
      int processes,
      String identity,
      LongFunction<Renewable> layout) {
    return open(chip, firstBlock, blocks, processes, identity, layout, chip.isWritable());
  }

  /**
   * Opens an object as {@link #open} does, but never programs or erases. Blank blocks give its
   * usual start, and a write throws an {@link IllegalStateException}.
   */
  public static Renewing openReadOnly(
      Chip chip,
      int firstBlock,
      int blocks,
      int processes,
      String identity,
      LongFunction<Renewable> layout) {
    return open(chip, firstBlock, blocks, processes, identity, layout, false);
  }

  private static Renewing open(
      Chip chip,
      int firstBlock,
      int blocks,
      int processes,
      String identity,
      LongFunction<Renewable> layout,
      boolean writable) {
    int stateWords = layout.apply(BlockRing.cellsOfABlock(chip, firstBlock, blocks)).stateWords();
    BlockRing ring = new BlockRing(chip, firstBlock, blocks, identity, stateWords);
    return new Renewing(
        Turn.of(chip, firstBlock), ring, layout.apply(ring.bodyCells()), processes, writable);
  }

  /**
   * Returns a process's handle. Its write runs out of cells only if a fresh block is too small, and
   * throws a {@link FlashException} if no good block is left. Either way the value is kept.
   */
  public Access handle(int process) {
    return processes.get(process);
  }

  /** Returns the cells taken since opening, set or not, with headers. No write may be under way. */
  public long cellsTaken() {
    return withTurn(current -> meter.cellsTakenEarlier + current.cellsTaken());
  }

  private Session takeTurn() {
    return turn.take(() -> new Session(ring, algorithm, meter, turn.lock(), writable));
  }

  private <T> T perform(Function<Session, T> operation) {
    Session current = session;
    try {
      if (current != failed) {
        return attempt(current, operation);
      }
    } catch (Handover.ClosedException | BadBlockException e) {
      // Neither lets a cell be set, so the operation can begin again.
    }
    return withTurn(operation);
  }

  /** Keeps the lock throughout, or two openings could take the turn from each other for ever. */
  private <T> T withTurn(Function<Session, T> operation) {
    turn.lock().lock();
    try {
      if (session == failed || session.handover().isClosed()) {
        session = takeTurn();
      }
      return attempt(session, operation);
    } finally {
      turn.lock().unlock();
    }
  }

  private <T> T attempt(Session current, Function<Session, T> operation) {
    try {
      return operation.apply(current);
    } catch (PowerCutException | BadBlockException | UncheckedIOException e) {
      failed = current;
      throw e;
    }
  }

  /** One process's handle, which follows the object from block to block. */
  public final class Access implements Handle {
    private final int me;

    private Access(int me) {
      this.me = me;
    }

    @Override
    public long read() {
      return perform(current -> current.handover().read(me, Handle::read));
    }

    @Override
    public BigInteger readWide() {
      return perform(current -> current.handover().read(me, Handle::readWide));
    }

    @Override
    public void write(long value) {
      change(handover -> handover.write(me, handle -> handle.write(value)));
    }

    @Override
    public void writeWide(BigInteger value) {
      change(handover -> handover.write(me, handle -> handle.writeWide(value)));
    }

    /** Tells whether this process's last write set a cell, those of a renewal apart. */
    public boolean lastWriteSetACell() {
      return meter.of(me).lastWriteSetACell;
    }

    /** Moves the object to a fresh block now, whether or not its cells have run out. */
    public void renew() {
      change(handover -> handover.renew(me));
    }

    /**
     * Returns this process's steps since the last call. The first call has those of its joining. A
     * process that renews takes all steps of that: it reads the state, writes the header, and joins
     * every process to the fresh block.
     */
    public long takeSteps() {
      long taken = meter.of(me).steps;
      meter.of(me).steps = 0;
      return taken;
    }

    private void change(Consumer<Handover> change) {
      if (!writable) {
        throw new IllegalStateException("the object in " + ring + " is open for reading only");
      }
      perform(
          current -> {
            change.accept(current.handover());
            return current;
          });
    }
  }
}
