package dev.womsim.device.ftl;

/**
 * What a drive has decided since it was opened. What that cost is counted by the chip.
 *
 * @param hostWrites writes of a logical page or of part of one
 * @param inPlaceWrites host writes that stayed in their slot
 * @param unchangedWrites writes in place that had to program no cell
 * @param gcCopies slots that were moved: by collection, by wear levelling, or out of a bad block
 * @param secondWrites host writes that were coded onto invalid pages, in any pass after the first
 * @param crampedBytes bytes that packing left unused, as their page had no tag or program left
 */
public record DriveCounts(
    long hostWrites,
    long inPlaceWrites,
    long unchangedWrites,
    long gcCopies,
    long secondWrites,
    long crampedBytes) {
  /** Those of a drive that has done nothing. */
  public static final DriveCounts NONE = new DriveCounts(0, 0, 0, 0, 0, 0);

  /** Returns what was done between an earlier reading and this one. */
  public DriveCounts since(DriveCounts earlier) {
    return new DriveCounts(
        hostWrites - earlier.hostWrites,
        inPlaceWrites - earlier.inPlaceWrites,
        unchangedWrites - earlier.unchangedWrites,
        gcCopies - earlier.gcCopies,
        secondWrites - earlier.secondWrites,
        crampedBytes - earlier.crampedBytes);
  }
}
