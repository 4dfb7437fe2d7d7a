package dev.womsim.device.ftl.blocks;

import dev.womsim.device.ftl.map.DriveState;
import dev.womsim.device.ftl.map.SlotMap;
import dev.womsim.device.ftl.slots.Reclaiming;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The victims that were opened for a further pass and not erased. Each waits until a stream needs
 * it, and is then that stream's second open block.
 *
 * <p>Their room is never counted on, since a code may fail. So they stay among the full blocks, and
 * can be victims again at any time.
 */
final class FurtherPasses {
  private static final int MOST_WAITING = 4;

  /** The weight of a stream's newest victim in the mean of their valid shares. */
  private static final double NEWEST = 1.0 / 16;

  private final Reclaiming reclaiming;
  private final Prices prices;
  private final Streams streams;
  private final OpenBlock[] byStream;
  private final boolean[] isReopened;

  /** A queue for each stream, or one for all where blocks are empty. */
  private final List<Deque<Integer>> waiting = new ArrayList<>();

  private final double[] victimShares;

  FurtherPasses(Reclaiming reclaiming, DriveState state, Streams streams) {
    this.reclaiming = reclaiming;
    this.prices = new Prices(reclaiming, state.layout);
    this.streams = streams;
    this.byStream = new OpenBlock[streams.count()];
    this.isReopened = new boolean[state.ages.length];
    this.victimShares = new double[byStream.length];
    for (int stream = 0; stream < byStream.length; stream++) {
      byStream[stream] =
          new OpenBlock(
              stream, reclaiming.newCursor(slot -> state.map.keyIn(slot) != SlotMap.NONE));
      waiting.add(stream == 0 || keepsValidSlots() ? new ArrayDeque<>() : waiting.get(0));
    }
  }

  boolean keepsValidSlots() {
    return reclaiming.keepsValidSlots();
  }

  /** Returns the valid share that the collector is to take a block for. */
  double priceOf(int block, double share) {
    return isReopened[block] ? prices.after(block, share) : prices.before(block, share);
  }

  /** Lets a victim wait for its next pass, and tells whether it does. */
  boolean reopen(int block) {
    Deque<Integer> queue = waiting.get(streams.of(block));
    if (!reclaiming.hasPassLeft(block)
        || queue.size() >= MOST_WAITING * (keepsValidSlots() ? 1 : byStream.length)) {
      return false;
    }
    reclaiming.reopen(block);
    isReopened[block] = true;
    queue.add(block);
    return true;
  }

  int waitingFor(int stream) {
    return waiting.get(stream).size();
  }

  OpenBlock of(int stream) {
    return byStream[stream];
  }

  void openNext(int stream) {
    int block = waiting.get(stream).remove();
    byStream[stream].cursor().open(block);
    byStream[stream].begin(block, reclaiming.passesOf(block));
    streams.opened(block, stream);
  }

  /** Ends a block's pass, or its wait. */
  void leave(int block) {
    if (isReopened[block]) {
      isReopened[block] = false;
      for (OpenBlock open : byStream) {
        waiting.get(open.stream()).remove(block);
        if (open.block() == block) {
          open.leave();
        }
      }
    }
  }

  void noteVictim(int block, double share) {
    if (!reclaiming.hasPassLeft(block)) {
      victimShares[streams.of(block)] += NEWEST * (share - victimShares[streams.of(block)]);
    }
  }

  /**
   * Stops a first pass early if its stream is hot enough to gain by that, and tells whether it did.
   */
  boolean rests(OpenBlock first) {
    boolean rests =
        first.room() == reclaiming.roomAtRest()
            && streams.isMostlyWrittenByHost(first.stream())
            && victimShares[first.stream()] < prices.atRest();
    if (rests) {
      reclaiming.rest(first.block());
    }
    return rests;
  }
}
