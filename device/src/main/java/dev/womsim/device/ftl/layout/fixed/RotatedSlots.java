package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.format.Keys;
import dev.womsim.device.ftl.format.Scrambling;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.TranslatedSlots;

/**
 * Fixed slots whose cells begin at a place that their sequence number gives, and wrap around. So a
 * scheme that fills only the front of its slot wears all of it alike. The label is not rotated,
 * since it must be read before the scheme is known.
 */
final class RotatedSlots extends TranslatedSlots {
  /** A multiple of every common program unit. */
  private static final int GRAIN = 8;

  private final StoredFixedSlots fixed;
  private final Tag tag;
  private final byte[] stored;
  private final byte[] old;

  /** The bytes that take part. */
  private final int length;

  RotatedSlots(StoredFixedSlots fixed) {
    super(fixed);
    this.fixed = fixed;
    this.tag = fixed.newTag();
    this.stored = fixed.newBuffer().cells();
    this.old = new byte[stored.length];
    this.length = stored.length / GRAIN * GRAIN;
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    fixed.read(slot, into);
    System.arraycopy(into.cells(), 0, stored, 0, stored.length);
    rotate(stored, length - shiftOf(slot, into), into.cells());
  }

  @Override
  public Rewrite rewrite(int slot, SlotBuffer found, byte[] cells) {
    int shift = shiftOf(slot, found);
    return fixed.rewrite(
        slot,
        new SlotBuffer(rotate(found.cells(), shift, old), found.tail()),
        rotate(cells, shift, stored));
  }

  @Override
  protected byte[] toPlace(int slot, byte[] cells, int key, long sequence) {
    return rotate(cells, shiftOf(key, sequence), stored);
  }

  private int shiftOf(int slot, SlotBuffer found) {
    return fixed.parseTag(slot, found, tag) ? shiftOf(tag.key(), tag.sequence()) : 0;
  }

  private int shiftOf(int key, long sequence) {
    return key == Keys.LABEL ? 0 : Math.floorMod(Scrambling.hash(sequence), length / GRAIN) * GRAIN;
  }

  private byte[] rotate(byte[] from, int shift, byte[] into) {
    System.arraycopy(from, 0, into, shift, length - shift);
    System.arraycopy(from, length - shift, into, 0, shift);
    System.arraycopy(from, length, into, length, from.length - length);
    return into;
  }
}
