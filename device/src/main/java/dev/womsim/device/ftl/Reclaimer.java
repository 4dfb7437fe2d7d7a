package dev.womsim.device.ftl;

import dev.womsim.device.nand.FlashException;

/** Moves valid slots out of blocks: to collect garbage, to level wear, and off bad blocks. */
final class Reclaimer {
  private final DriveState state;
  private final Allocator allocator;
  private final Placer placer;
  private final SlotIo io;
  private final int slotsPerBlock;
  private final byte[] cells;
  private final int[] moving;
  private final int[] sources;

  /** Its own, since collection runs between the preparing and the placing of a host write. */
  private final PageCodec codec;

  private long copies;

  Reclaimer(DriveState state, Allocator allocator, Placer placer, PageCodec codec) {
    this.state = state;
    this.allocator = allocator;
    this.placer = placer;
    this.io = state.io;
    this.slotsPerBlock = state.layout.slotsPerBlock();
    this.cells = state.newSlot();
    this.moving = new int[slotsPerBlock];
    this.sources = new int[slotsPerBlock];
    this.codec = codec;
  }

  long copies() {
    return copies;
  }

  /** Sees to it that a slot can be taken with the reserve of erased blocks left whole. */
  void makeRoom() {
    for (long tries = 0; ; tries++) {
      if (allocator.isExhausted()) {
        throw new ReadOnlyException(allocator.retiredBlocks());
      }
      int resting = allocator.takeResting();
      if (resting != Allocator.NONE) {
        collect(resting);
      } else if (allocator.needsCollection()) {
        // Packed slots may pack no better in their next block, whatever their weight says.
        collect(allocator.takeVictim(tries > state.ages.length));
      } else if (allocator.strandedBlock() != Allocator.NONE) {
        moveFrom(allocator.strandedBlock(), 1);
      } else {
        return;
      }
    }
  }

  private void collect(int block) {
    moveFrom(block, slotsPerBlock);
    placer.erase(block);
  }

  /** Moves up to so many of a block's valid slots. */
  private void moveFrom(int block, int most) {
    int valid = Math.min(most, state.map.list(block * slotsPerBlock, moving, sources));
    for (int i = 0; i < valid; i++) {
      move(moving[i], sources[i]);
    }
  }

  /** A moved page is encoded afresh, so it has all its writes in place ahead of it again. */
  private void move(int key, int slot) {
    if (!state.keys.isPage(key)) {
      placer.placeRecord(key);
    } else if (state.lost.get(key) || !prepareMove(slot)) {
      placer.placeLoss(key);
    } else if (codec instanceof PlainCodec) {
      placer.placeCells(key, cells);
    } else {
      placer.place(key, codec);
    }
    copies++;
  }

  private boolean prepareMove(int slot) {
    io.read(slot, cells);
    try {
      if (codec instanceof PlainCodec plain) {
        plain.renew(cells);
      } else {
        codec.prepareMove(cells);
      }
      return true;
    } catch (FlashException damaged) {
      return false;
    }
  }
}
