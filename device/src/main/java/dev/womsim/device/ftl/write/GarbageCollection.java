package dev.womsim.device.ftl.write;

import dev.womsim.device.ftl.blocks.Allocator;
import dev.womsim.device.ftl.blocks.OpenBlock;
import dev.womsim.device.ftl.blocks.Streams;
import dev.womsim.device.ftl.map.DriveState;
import dev.womsim.device.ftl.slots.SlotBuffer;
import java.util.function.Predicate;

/**
 * Moves valid slots out of blocks: to collect garbage, to level wear, and off bad blocks.
 *
 * <p>While no block is erased, all copies go to the block that was opened last, whatever their
 * stream, so that recovery can undo the collection. An unreadable page is replaced by a tag that
 * says it is lost. Once a host has flushed or written out of place, a cut leaves a page that was
 * being moved its contents under every scheme. Static wear levelling keeps a block's pages
 * together, and host writes of any stream may fill the rest of their new block.
 */
public final class GarbageCollection {
  /** In place of a stream: each page goes where the placement says. */
  private static final int BY_PLACEMENT = -1;

  private final DriveState state;
  private final Allocator allocator;
  private final Streams streams;
  private final PageWriter writer;
  private final Predicate<byte[]> renewal;
  private final int slotsPerBlock;
  private final SlotBuffer buffer;
  private final int[] moving;
  private final int[] sources;
  private long copies;

  /**
   * Takes what encodes a slot's cells afresh, so that a moved page has all its writes in place
   * ahead of it again. That answers false if they are damaged.
   */
  public GarbageCollection(
      DriveState state,
      Allocator allocator,
      Streams streams,
      PageWriter writer,
      Predicate<byte[]> renewal) {
    this.state = state;
    this.allocator = allocator;
    this.streams = streams;
    this.writer = writer;
    this.renewal = renewal;
    this.slotsPerBlock = state.layout.slotsPerBlock();
    this.buffer = state.slots.newBuffer();
    this.moving = new int[slotsPerBlock];
    this.sources = new int[slotsPerBlock];
  }

  public long copies() {
    return copies;
  }

  /** Sees to it that a stream can take a slot with the reserve of erased blocks left whole. */
  public void makeRoom(int stream) {
    makeRoom(stream, false);
  }

  /** Does so for a page, which can go to a block's further pass too. */
  public void makeRoomInAnyPass(int stream) {
    makeRoom(stream, true);
  }

  private void makeRoom(int stream, boolean inAnyPass) {
    for (long tries = 0; ; tries++) {
      writer.requireWritable();
      allocator.closeSurplus();
      // Packed slots may pack no better in their next block, whatever their weight says.
      boolean mustGain = tries > state.ages.length;
      int resting = allocator.takeResting(stream);
      if (resting != Allocator.NONE) {
        collect(resting, stream);
      } else if ((inAnyPass && !mustGain)
          ? allocator.needsVictim(stream)
          : allocator.needsCollection(stream)) {
        reclaim(allocator.takeVictim(mustGain), !mustGain);
      } else if (allocator.strandedBlock() != Allocator.NONE) {
        moveFrom(allocator.strandedBlock(), 1, stream);
      } else {
        return;
      }
    }
  }

  /** Opens a victim for a further pass, or else erases it. */
  private void reclaim(int victim, boolean mayReopen) {
    if (!mayReopen || !allocator.reopen(victim)) {
      moveFrom(victim, slotsPerBlock, BY_PLACEMENT);
      if (!mayReopen || !allocator.reopenEmptied(victim)) {
        writer.erase(victim);
      }
    }
  }

  private void collect(int block, int stream) {
    moveFrom(block, slotsPerBlock, stream);
    writer.erase(block);
  }

  /** Moves up to so many of a block's valid slots. */
  private void moveFrom(int block, int most, int stream) {
    int valid = Math.min(most, state.map.list(block * slotsPerBlock, moving, sources));
    for (int i = 0; i < valid; i++) {
      // What a buffer held for a block that has just failed has moved already.
      if (state.map.slotOf(moving[i]) == sources[i]) {
        move(moving[i], sources[i], stream == BY_PLACEMENT ? streamOf(moving[i], block) : stream);
      }
    }
  }

  /** The drive's own records go along with the slot before them. */
  private int streamOf(int key, int victim) {
    return state.keys.isPage(key)
        ? streams.ofCopy(state.keys.pageOf(key), victim)
        : allocator.latestStream();
  }

  private void move(int key, int slot, int stream) {
    if (!state.keys.isPage(key)) {
      writer.placeRecord(key, stream);
    } else if (!state.lost.get(key) && state.slots.readForCopyBack(slot, buffer)) {
      writer.copyBack(key, buffer.cells(), slot, stream);
    } else if (state.lost.get(key) || !renew(slot)) {
      writer.placeLoss(key, stream);
    } else if (!placeInFurtherPass(key, stream)) {
      writer.placeUndoably(key, buffer.cells(), stream);
    }
    copies++;
  }

  private boolean placeInFurtherPass(int key, int stream) {
    OpenBlock block = allocator.furtherBlockFor(stream);
    while (block != null && !writer.placeIn(block, key, buffer.cells())) {
      block = allocator.furtherBlockFor(stream);
    }
    return block != null;
  }

  private boolean renew(int slot) {
    state.slots.read(slot, buffer);
    return renewal.test(buffer.cells());
  }
}
