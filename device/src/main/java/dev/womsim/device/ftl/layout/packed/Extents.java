package dev.womsim.device.ftl.layout.packed;

/**
 * The bytes that a slot of a further pass is coded onto: a few runs of grains, which are numbered
 * through a block's data areas. They are stored in the room of the tag after the slot's own.
 */
final class Extents {
  static final int MOST = 4;

  /** The furthest that a run can begin before the end of its tag's page. */
  static final int REACH = 0xFFFF;

  /**
   * Where in a tag's room the fields lie. The top of its key stays erased, so that it is no tag.
   */
  private static final int[] FIELDS = {2, 6, 8, 10, 12, 14, 16, 18};

  private final int[] starts = new int[MOST];
  private final int[] lengths = new int[MOST];
  private int count;

  int count() {
    return count;
  }

  int start(int run) {
    return starts[run];
  }

  int end(int run) {
    return starts[run] + lengths[run];
  }

  int grains() {
    int grains = 0;
    for (int run = 0; run < count; run++) {
      grains += lengths[run];
    }
    return grains;
  }

  void clear() {
    count = 0;
  }

  /** Adds grains that lie past all others, unless that would take a run too many. */
  boolean add(int grain, int grains) {
    if (count > 0 && end(count - 1) == grain) {
      lengths[count - 1] += grains;
    } else if (count < MOST) {
      starts[count] = grain;
      lengths[count++] = grains;
    } else {
      return false;
    }
    return true;
  }

  /**
   * Takes the grain at which the tag's page ends. Fields are inverted, so unused ones are erased.
   */
  void write(byte[] page, int at, int pageEnd) {
    for (int run = 0; run < count; run++) {
      put(page, at + FIELDS[2 * run], pageEnd - starts[run]);
      put(page, at + FIELDS[2 * run + 1], lengths[run]);
    }
  }

  /** Tells whether there are runs, in order and within the block. */
  boolean parse(byte[] page, int at, int pageEnd) {
    for (count = 0; count < MOST && get(page, at + FIELDS[2 * count + 1]) > 0; count++) {
      starts[count] = pageEnd - get(page, at + FIELDS[2 * count]);
      lengths[count] = get(page, at + FIELDS[2 * count + 1]);
      if (starts[count] < (count == 0 ? 0 : end(count - 1)) || end(count) > pageEnd) {
        count = 0;
        break;
      }
    }
    return count > 0;
  }

  private static void put(byte[] page, int at, int value) {
    page[at] = (byte) ~value;
    page[at + 1] = (byte) (~value >> Byte.SIZE);
  }

  private static int get(byte[] page, int at) {
    return (~page[at] & 0xFF) | (~page[at + 1] & 0xFF) << Byte.SIZE;
  }
}
