package dev.womsim.device.ftl;

/**
 * All that a drive keeps in memory, as it stands on a chip.
 *
 * @param usedSlots for each block, how many slots from its start cannot be placed into
 * @param nextSequence more than the sequence number of any tag
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
record DriveState(SlotLayout layout, Label label, SlotMap map, int[] usedSlots, long nextSequence) {
  static DriveState empty(SlotLayout layout, Label label) {
    Keys keys = new Keys(label.logicalPages(), layout.geometry().pageSize());
    SlotMap map = new SlotMap(keys.count(), layout.slots());
    return new DriveState(layout, label, map, new int[layout.geometry().blocks()], 0);
  }

  Keys keys() {
    return new Keys(label.logicalPages(), layout.geometry().pageSize());
  }
}
