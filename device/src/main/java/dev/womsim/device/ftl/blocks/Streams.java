package dev.womsim.device.ftl.blocks;

import dev.womsim.device.ftl.guard.GuardedPlacement;
import dev.womsim.device.ftl.map.SlotMap;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.policy.Placement;

/**
 * Asks the placement for streams, and keeps for it each block's stream and age.
 *
 * <p>That takes 9 bytes a block. After an opening, the blocks that were open go to the streams from
 * the newest on. A second write of {@code reuse} goes to whichever block has invalid pages.
 */
public final class Streams {
  private final GuardedPlacement placement;
  private final SlotLayout layout;
  private final byte[] ofBlock;
  private final long[] openedAt;
  private long writes;

  /** For each stream, how far its host writes have lately been ahead of its copies. */
  private final int[] leads;

  public Streams(GuardedPlacement placement, SlotLayout layout) {
    this.placement = placement;
    this.layout = layout;
    this.ofBlock = new byte[layout.geometry().blocks()];
    this.leads = new int[placement.streams()];
    this.openedAt = new long[ofBlock.length];
  }

  public int of(int block) {
    return ofBlock[block];
  }

  /** Takes the slot that the page has so far, if any. */
  public int ofWrite(int logicalPage, int slot, int hint) {
    int stream =
        placement.ofWrite(
            logicalPage, slot == SlotMap.NONE ? Placement.NONE : of(layout.blockOf(slot)), hint);
    writes++;
    leads[stream] = Math.min(leads[stream] + 1, 2 * layout.slotsPerBlock());
    return stream;
  }

  public int ofCopy(int logicalPage, int victim) {
    int stream = placement.ofCopy(logicalPage, of(victim));
    leads[stream] = Math.max(leads[stream] - 1, -2 * layout.slotsPerBlock());
    return stream;
  }

  boolean isMostlyWrittenByHost(int stream) {
    return leads[stream] > 0;
  }

  public int count() {
    return placement.streams();
  }

  void opened(int block, int stream) {
    ofBlock[block] = (byte) stream;
    openedAt[block] = writes;
  }

  public void collecting(int victim) {
    placement.collecting(of(victim), writes - openedAt[victim]);
  }
}
