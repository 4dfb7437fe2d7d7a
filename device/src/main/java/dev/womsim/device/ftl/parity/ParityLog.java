package dev.womsim.device.ftl.parity;

import dev.womsim.device.nand.Polarity;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * Gives each version in a slot fresh parity, under any scheme. The scheme has clean cells of its
 * own, of which only the changes are stored.
 *
 * <p>A change is a <em>window</em> of the last few bytes that differ, and a <em>range</em> of all
 * others. The range lies in the slot where the scheme has it. Entries grow from the slot's end:
 * each is the range's parity, and then a field with both places, the window and a checksum. A range
 * that goes over earlier ones includes them, and their parity no longer counts.
 */
public final class ParityLog {
  /** The longest slot, whose places take three bytes. */
  public static final int MOST_BYTES = 1 << 22;

  private static final int WINDOW = 9;
  private static final int CHECKSUM_BYTES = 2;

  private final Codewords codewords;
  private final ParitySizes sizes;
  private final int width;
  private final int fieldBytes;
  private final CRC32C crc = new CRC32C();

  /** Has the errors that a change would start with, and no others. */
  private final Tally trial = new Tally();

  private final Codewords trialCodewords;

  /** The slot in hand with its errors corrected, and erased where nothing covers it. */
  private final byte[] clean;

  private final byte[] scratch;

  // Its entries, oldest first.
  private int count;
  private int[] froms = new int[Byte.SIZE];
  private int[] tos = new int[Byte.SIZE];
  private int[] fields = new int[Byte.SIZE];

  /** Where the entries begin. */
  private int start;

  public ParityLog(Codewords codewords, int slotBytes) {
    this.codewords = codewords;
    this.sizes = codewords.sizes();
    this.width = widthFor(slotBytes);
    this.fieldBytes = fieldBytesFor(slotBytes);
    this.trialCodewords = new Codewords(sizes.ecc(), trial);
    this.clean = new byte[slotBytes];
    this.scratch = new byte[slotBytes];
  }

  /** Returns the bytes of an entry for a range, in a slot of some size. */
  public static int entryBytes(ParitySizes sizes, int slotBytes, int range) {
    return fieldBytesFor(slotBytes) + sizes.ofField() + sizes.ofRun(range);
  }

  /**
   * Returns the size of slot that any first version fits into, of a scheme that has so many cells.
   */
  public static int roomFor(ParitySizes sizes, int cells) {
    int range = cells - WINDOW;
    return range + entryBytes(sizes, range + entryBytes(sizes, MOST_BYTES, range), range);
  }

  /** Gives a scheme its cells. If they cannot be told, they fail its checks. */
  public void read(byte[] slot, byte[] cells) {
    if (!open(slot)) {
      count = 0;
    }
    apply(slot, cells);
  }

  /** Gives them as before the last change, whole or torn, and tells whether that was a rewrite. */
  public boolean readEarlier(byte[] slot, byte[] cells) {
    if (open(slot)) {
      count = Math.max(0, count - 1);
    }
    apply(slot, cells);
    return count > 0;
  }

  /** Most tears leave one, but errors break a long range far sooner. */
  public boolean hasBrokenEntry(byte[] slot) {
    return !open(slot);
  }

  /** Makes an erased slot hold a scheme's cells. */
  public void place(byte[] cells, byte[] erased, byte[] slot) {
    count = 0;
    start = slot.length;
    Arrays.fill(slot, Polarity.ERASED);
    add(erased, cells, slot);
  }

  /**
   * Changes the array of a slot as it was read, from some cells of the scheme to others.
   *
   * @return false if there is no room, or if errors or a tear have programmed too many of the
   *     cells; the array is then of no further use
   */
  public boolean rewrite(byte[] slot, byte[] old, byte[] cells) {
    if (!open(slot) || count == 0 || !cleanRanges(slot, trialCodewords)) {
      return false;
    }
    System.arraycopy(slot, 0, scratch, 0, slot.length);
    int end = start;
    if (!add(old, cells, slot)) {
      return false;
    }
    int from = froms[count - 1];
    int to = tos[count - 1];
    if ((keepStuck(slot, from, to) | keepStuck(slot, start, end)) == 0) {
      return true;
    }
    System.arraycopy(slot, 0, scratch, 0, slot.length);
    trial.takeNearLimit();
    return trialCodewords.correctField(scratch, fields[count - 1], fieldBytes)
        && trialCodewords.correctRun(scratch, from, to - from, scratch, start)
        && !trial.takeNearLimit();
  }

  /**
   * Lists the entries, with their fields corrected in {@link #clean}. Returns false if the list
   * ends in a broken one.
   */
  private boolean open(byte[] slot) {
    Arrays.fill(clean, Polarity.ERASED);
    count = 0;
    start = slot.length;
    int length = fieldBytes + sizes.ofField();
    for (int reach = 0; start - length >= reach; ) {
      int at = start - length;
      System.arraycopy(slot, at, scratch, at, length);
      boolean isCorrected = codewords.correctField(scratch, at, fieldBytes);
      if (isCorrected && Polarity.isErased(scratch, at, length)) {
        break;
      }
      int from = number(scratch, at, width);
      int to = number(scratch, at + width, width);
      if (!isCorrected
          || number(scratch, at + fieldBytes - CHECKSUM_BYTES, CHECKSUM_BYTES)
              != checksum(scratch, at)
          || from > to
          || Math.max(reach, to) > at - sizes.ofRun(to - from)) {
        return false;
      }
      System.arraycopy(scratch, at, clean, at, length);
      reach = Math.max(reach, to);
      push(from, to);
    }
    return true;
  }

  private void apply(byte[] slot, byte[] cells) {
    cleanRanges(slot, codewords);
    Arrays.fill(cells, Polarity.ERASED);
    for (int i = 0; i < count; i++) {
      int windowAt = number(clean, fields[i] + 2 * width, width);
      if (tos[i] > cells.length || windowAt + WINDOW > cells.length) {
        Arrays.fill(cells, Polarity.ERASED);
        return;
      }
      if (counts(i)) {
        System.arraycopy(clean, froms[i], cells, froms[i], tos[i] - froms[i]);
      }
      System.arraycopy(clean, fields[i] + 3 * width, cells, windowAt, WINDOW);
    }
  }

  private boolean cleanRanges(byte[] slot, Codewords by) {
    boolean whole = true;
    for (int i = 0; i < count; i++) {
      if (counts(i)) {
        int length = tos[i] - froms[i];
        int parityAt = fields[i] - sizes.ofRun(length);
        System.arraycopy(slot, froms[i], clean, froms[i], length);
        System.arraycopy(slot, parityAt, clean, parityAt, sizes.ofRun(length));
        if (!by.correctRun(clean, froms[i], length, clean, parityAt)) {
          Codewords.spoil(clean, froms[i]);
          whole = false;
        }
      }
    }
    return whole;
  }

  /** Tells whether no later range includes an entry's. */
  private boolean counts(int entry) {
    for (int later = entry + 1; later < count; later++) {
      if (froms[later] <= froms[entry] && tos[entry] <= tos[later]) {
        return false;
      }
    }
    return true;
  }

  /** Writes a change into the slot's array as if that had no errors, unless there is no room. */
  private boolean add(byte[] old, byte[] cells, byte[] slot) {
    int first = Arrays.mismatch(old, cells);
    if (first < 0) {
      return true;
    }
    int windowAt = Math.max(0, endOfChanges(old, cells, first, cells.length) - WINDOW);
    int to = first < windowAt ? endOfChanges(old, cells, first, windowAt) : 0;
    int from = Math.min(first, to);
    int reach = to;
    for (int i = count - 1; i >= 0; i--) {
      reach = Math.max(reach, tos[i]);
      if (froms[i] < to && from < tos[i]) {
        from = Math.min(from, froms[i]);
        to = Math.max(to, tos[i]);
      }
    }
    if (reach > start - entryBytes(sizes, slot.length, to - from)) {
      return false;
    }
    push(from, to);
    int at = fields[count - 1];
    System.arraycopy(cells, from, slot, from, to - from);
    codewords.protectRun(slot, from, to - from, slot, start);
    put(slot, at, width, from);
    put(slot, at + width, width, to);
    put(slot, at + 2 * width, width, windowAt);
    System.arraycopy(cells, windowAt, slot, at + 3 * width, WINDOW);
    put(slot, at + fieldBytes - CHECKSUM_BYTES, CHECKSUM_BYTES, checksum(slot, at));
    codewords.protectField(slot, at, fieldBytes);
    return true;
  }

  /**
   * Leaves the cells programmed that read so in {@link #scratch} and should not, and returns 0
   * unless that makes any wrong.
   */
  private int keepStuck(byte[] slot, int from, int to) {
    int wrong = 0;
    for (int i = from; i < to; i++) {
      int stuck = clean[i] & ~scratch[i];
      wrong |= slot[i] & stuck;
      slot[i] = (byte) (slot[i] & ~stuck);
    }
    return wrong;
  }

  private void push(int from, int to) {
    if (count == froms.length) {
      froms = Arrays.copyOf(froms, 2 * count);
      tos = Arrays.copyOf(tos, 2 * count);
      fields = Arrays.copyOf(fields, 2 * count);
    }
    froms[count] = from;
    tos[count] = to;
    fields[count++] = start - fieldBytes - sizes.ofField();
    start -= entryBytes(sizes, clean.length, to - from);
  }

  /** Takes a byte that differs, and looks for the last one before an end. */
  private static int endOfChanges(byte[] old, byte[] cells, int first, int limit) {
    int end = limit;
    while (end - Long.SIZE > first
        && Arrays.equals(old, end - Long.SIZE, end, cells, end - Long.SIZE, end)) {
      end -= Long.SIZE;
    }
    while (old[end - 1] == cells[end - 1]) {
      end--;
    }
    return end;
  }

  private int checksum(byte[] bytes, int field) {
    crc.reset();
    crc.update(bytes, field, fieldBytes - CHECKSUM_BYTES);
    return (char) crc.getValue();
  }

  private static int widthFor(int slotBytes) {
    return slotBytes > Character.MAX_VALUE ? 3 : 2;
  }

  private static int fieldBytesFor(int slotBytes) {
    return 3 * widthFor(slotBytes) + WINDOW + CHECKSUM_BYTES;
  }

  private static int number(byte[] bytes, int at, int length) {
    int number = 0;
    for (int i = 0; i < length; i++) {
      number |= (bytes[at + i] & 0xFF) << (i * Byte.SIZE);
    }
    return number;
  }

  private static void put(byte[] bytes, int at, int length, int number) {
    for (int i = 0; i < length; i++) {
      bytes[at + i] = (byte) (number >> (i * Byte.SIZE));
    }
  }
}
