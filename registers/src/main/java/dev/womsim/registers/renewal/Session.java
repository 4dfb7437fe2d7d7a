package dev.womsim.registers.renewal;

import dev.womsim.device.nand.FlashException;
import dev.womsim.registers.memory.CountingMemory;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import dev.womsim.registers.ring.BlockRing;
import dev.womsim.registers.ring.Generations;
import dev.womsim.registers.ring.Handover;
import dev.womsim.registers.ring.Header;
import dev.womsim.registers.ring.Scratch;
import dev.womsim.registers.ring.ThreadCoordination;
import dev.womsim.registers.ring.Turn;
import dev.womsim.registers.ring.WornOutException;
import dev.womsim.registers.word.Wide;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An object on its blocks, from the reading of its cells until another opening takes the {@link
 * Turn} or the chip fails.
 */
final class Session implements Generations, Turn.Holder {
  /** One life of the object. Without a header, it is in no block yet. */
  private record Generation(@Nullable Header header, List<Handle> handles) {}

  private final BlockRing ring;
  private final Renewable released;
  private final Renewable newest;
  private final Meter meter;
  private final Handover handover;

  /** The generations that exist, by the parity of their numbers. */
  private final AtomicReferenceArray<Generation> generations = new AtomicReferenceArray<>(2);

  private long last;

  /** Finds the live block, and if it may write, finishes what a stop has left. */
  Session(BlockRing ring, Renewable algorithm, Meter meter, ReentrantLock lock, boolean writable) {
    this.ring = ring;
    this.released = algorithm;
    this.newest = ring.writesChecksums() ? algorithm.revised() : algorithm;
    this.meter = meter;
    this.handover =
        new Handover(
            new ThreadCoordination(Handover.markOf(meter.processes()), lock),
            this,
            meter.processes());
    Optional<Header> live = ring.findLive();
    if (live.isPresent()) {
      resume(live.get(), writable);
    } else if (!ring.isEmpty()) {
      throw new FlashException(
          ring
              + " hold other data, a damaged header, or an object with other dimensions: name those, or erase the blocks");
    } else if (writable) {
      Header first = ring.begin(null, BigInteger.ZERO, body -> {}, steps -> {});
      generations.set(0, joined(first, process -> process));
    } else {
      freeze(null, new long[algorithm.stateWords()]);
    }
  }

  Handover handover() {
    return handover;
  }

  /** Returns the cells of the live generation. The caller has the lock. */
  long cellsTaken() {
    Header header = generation(last).header;
    return header == null
        ? 0
        : ring.headerCells() + algorithmOf(header).cellsTaken(Scratch.over(ring.body(header)));
  }

  @Override
  public Handle handle(long generation, int process) {
    return generation(generation).handles.get(process);
  }

  @Override
  public Handle rehearsal(long[] state, int process) {
    return newest.startingAt(state).join(process, Scratch.clear(ring.bodyCells()));
  }

  @Override
  public void begin(long generation, int process, long[] state) {
    long taken = cellsTaken();
    Header fresh =
        ring.begin(
            generation(last).header,
            Wide.ofWords(state),
            body -> {},
            steps -> meter.of(process).steps += steps);
    meter.cellsTakenEarlier += taken;
    generations.set((int) (generation % 2), joined(fresh, joining -> process));
    last = generation;
  }

  @Override
  public void erase(long generation) {
    ring.erase(Objects.requireNonNull(generation(generation).header));
  }

  @Override
  public void close() {
    handover.close();
  }

  private void resume(Header live, boolean writable) {
    if (writable) {
      ring.eraseAllBut(live);
    }
    Renewable algorithm = algorithmOf(live);
    long[] start = startOf(live);
    Memory body = Scratch.over(ring.body(live));
    boolean wantsNewHeader = live.corrected() || (ring.writesChecksums() && !live.checked());
    if (writable
        && ring.isGood(live)
        && !(wantsNewHeader && ring.hasSpare(live))
        && algorithm.isSettled(body, start)) {
      generations.set(0, joined(live, process -> process));
      return;
    }
    freeze(live, algorithm.startingAt(start).join(0, body).state());
    try {
      if (writable) {
        handover.renew(0);
      }
    } catch (WornOutException e) {
      // The value can still be read, and each write reports this.
    }
  }

  /** Serves reads with the value that a renewal would carry, and leaves the block alone. */
  private void freeze(@Nullable Header live, long[] state) {
    List<Handle> handles =
        IntStream.range(0, meter.processes())
            .mapToObj(process -> rehearsal(state, process))
            .toList();
    generations.set(0, new Generation(live, handles));
    handover.seal();
  }

  /** Joins all processes. The payer names who has the steps of each one's joining. */
  private Generation joined(Header header, IntUnaryOperator payer) {
    Algorithm started = algorithmOf(header).startingAt(startOf(header));
    Memory body = ring.body(header);
    List<Handle> handles = new ArrayList<>();
    for (int process = 0; process < meter.processes(); process++) {
      CountingMemory memory = new CountingMemory(body);
      handles.add(meter.around(started.join(process, memory), memory, process));
      meter.of(payer.applyAsInt(process)).steps += memory.takeSteps();
    }
    return new Generation(header, handles);
  }

  private Generation generation(long number) {
    return generations.get((int) (number % 2));
  }

  private Renewable algorithmOf(Header header) {
    return header.checked() ? newest : released;
  }

  private long[] startOf(Header header) {
    return Wide.toWords(header.state(), released.stateWords());
  }
}
