package dev.womsim.device.ftl;

import dev.womsim.device.nand.Polarity;
import java.util.Arrays;

/**
 * A page with one bit for each logical page of a group, which is 0 if that page had no data when
 * the record was placed. Stale copies of a trimmed page linger until their blocks are erased; the
 * record overrules every copy that is older than itself.
 */
final class TrimRecord {
  private TrimRecord() {}

  static void write(Keys keys, int group, SlotMap map, byte[] record) {
    Arrays.fill(record, Polarity.ERASED);
    int first = group * keys.pagesPerGroup();
    int pages = Math.min(keys.pagesPerGroup(), keys.logicalPages() - first);
    for (int i = 0; i < pages; i++) {
      if (map.slotOf(keys.ofPage(first + i)) == SlotMap.NONE) {
        record[i / Byte.SIZE] &= (byte) ~(1 << (i % Byte.SIZE));
      }
    }
  }

  static boolean hadData(Keys keys, byte[] record, int logicalPage) {
    int i = logicalPage % keys.pagesPerGroup();
    return (record[i / Byte.SIZE] >> (i % Byte.SIZE) & 1) == 1;
  }
}
