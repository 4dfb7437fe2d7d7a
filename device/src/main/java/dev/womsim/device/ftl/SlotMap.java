package dev.womsim.device.ftl;

import java.util.Arrays;

/** Which slot holds which key, in both directions. It is a cache of the tags on the chip. */
final class SlotMap {
  static final int NONE = -1;

  private final int[] slots;
  private final int[] keys;

  SlotMap(int keyCount, int slotCount) {
    slots = new int[keyCount];
    keys = new int[slotCount];
    Arrays.fill(slots, NONE);
    Arrays.fill(keys, NONE);
  }

  int slotOf(int key) {
    return slots[key];
  }

  int keyIn(int slot) {
    return keys[slot];
  }

  /** Lists the keys in as many slots from one on as the array has room for, and counts them. */
  int keysIn(int firstSlot, int[] into) {
    int count = 0;
    for (int i = 0; i < into.length; i++) {
      into[count] = keys[firstSlot + i];
      count += 1 - noneAsOne(into[count]);
    }
    return count;
  }

  /** Returns 1 for {@link #NONE} and else 0, with no branch, which could only be guessed. */
  static int noneAsOne(int keyOrSlot) {
    return keyOrSlot >>> (Integer.SIZE - 1);
  }

  /** Tells whether any key from one up to another has a slot. */
  boolean hasAny(int from, int to) {
    for (int key = from; key < to; key++) {
      if (slots[key] != NONE) {
        return true;
      }
    }
    return false;
  }

  /** Moves a key to a slot, or to {@link #NONE}, and returns the slot that it had. */
  int put(int key, int slot) {
    int old = slots[key];
    if (old != NONE) {
      keys[old] = NONE;
    }
    if (slot != NONE) {
      keys[slot] = key;
    }
    slots[key] = slot;
    return old;
  }
}
