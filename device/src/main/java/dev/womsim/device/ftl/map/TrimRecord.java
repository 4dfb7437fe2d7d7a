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
    int key = keys.ofPage(first);
    int whole = pages / Byte.SIZE;
    // A constant count lets the compiler unroll the inner loop.
    for (int at = 0; at < whole; at++) {
      record[at] = bitsOf(map, key + at * Byte.SIZE, Byte.SIZE);
    }
    if (pages % Byte.SIZE > 0) {
      record[whole] = bitsOf(map, key + whole * Byte.SIZE, pages % Byte.SIZE);
    }
  }

  private static byte bitsOf(SlotMap map, int firstKey, int count) {
    int empty = 0;
    for (int bit = 0; bit < count; bit++) {
      empty |= SlotMap.noneAsOne(map.slotOf(firstKey + bit)) << bit;
    }
    return (byte) ~empty;
  }

  public static boolean hadData(Keys keys, byte[] record, int logicalPage) {
    int i = logicalPage % keys.pagesPerGroup();
    return (record[i / Byte.SIZE] >> (i % Byte.SIZE) & 1) == 1;
  }
}
