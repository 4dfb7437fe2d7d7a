package dev.womsim.device.ftl.map;

import java.util.Arrays;

/** Which slot holds which key, in both directions. It is a cache of the tags on the chip. */
public final class SlotMap {
  public static final int NONE = -1;

  private final int[] slots;

  /**
   * The key that each slot had last. It counts only while that key points back, which spares a
   * write the cache miss of clearing it.
   */
  private final int[] keys;

  SlotMap(int keyCount, int slotCount) {
    slots = new int[keyCount];
    keys = new int[slotCount];
    Arrays.fill(slots, NONE);
  }

  public int slotOf(int key) {
    return slots[key];
  }

  public int keyIn(int slot) {
    int key = keys[slot];
    return slots[key] == slot ? key : NONE;
  }

  /**
   * Lists the keys and their slots, of as many slots from one on as the arrays have room for, and
   * counts them. The loop has no branch, so that the cache misses of a large map overlap.
   */
  public int list(int firstSlot, int[] keysFound, int[] slotsFound) {
    int count = 0;
    for (int slot = firstSlot; slot < firstSlot + keysFound.length; slot++) {
      int key = keys[slot];
      keysFound[count] = key;
      slotsFound[count] = slot;
      count += zeroAsOne(slots[key] ^ slot);
    }
    return count;
  }

  private static int zeroAsOne(int value) {
    return ((value - 1) & ~value) >>> (Integer.SIZE - 1);
  }

  /** Returns 1 for {@link #NONE} and else 0, with no branch, which could only be guessed. */
  static int noneAsOne(int keyOrSlot) {
    return keyOrSlot >>> (Integer.SIZE - 1);
  }

  /** Tells whether any key from one up to another has a slot. */
  public boolean hasAny(int from, int to) {
    for (int key = from; key < to; key++) {
      if (slots[key] != NONE) {
        return true;
      }
    }
    return false;
  }

  /** Moves a key to a slot, or to {@link #NONE}, and returns the slot that it had. */
  public int put(int key, int slot) {
    int old = slots[key];
    if (slot != NONE) {
      keys[slot] = key;
    }
    slots[key] = slot;
    return old;
  }
}
