package dev.womsim.device.ftl.map;

import dev.womsim.device.ftl.format.Keys;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;

/**
 * A page with one bit for each logical page of a group, which is 0 if that page had no data when
 * the record was placed. Stale copies of a trimmed page linger until their blocks are erased; the
 * record overrules every copy that is older than itself.
 */
public final class TrimRecord {
  private TrimRecord() {}

  public static void write(Keys keys, int group, SlotMap map, byte[] record) {
    Arrays.fill(record, Polarity.ERASED);
    int first = group * keys.pagesPerGroup();
    int pages = Math.min(keys.pagesPerGroup(), keys.logicalPages() - first);
    for (int start = 0; start < pages; start += Byte.SIZE) {
      int empty = 0;
      for (int bit = Math.min(Byte.SIZE, pages - start) - 1; bit >= 0; bit--) {
        empty = (empty << 1) | SlotMap.noneAsOne(map.slotOf(keys.ofPage(first + start + bit)));
      }
      record[start / Byte.SIZE] = (byte) ~empty;
    }
  }

  public static boolean hadData(Keys keys, byte[] record, int logicalPage) {
    int i = logicalPage % keys.pagesPerGroup();
    return (record[i / Byte.SIZE] >> (i % Byte.SIZE) & 1) == 1;
  }
}
