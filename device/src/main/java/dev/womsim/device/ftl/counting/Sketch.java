package dev.womsim.device.ftl.counting;

import dev.womsim.device.bytes.LittleEndian;

/**
 * The few numbers that a counting drive has in place of a slot's cells. They pass through the drive
 * in the array that would hold those. A scheme keeps only the first so many that it needs.
 */
public final class Sketch {
  /** The bytes of the data area up to the last that placing programs. */
  static final int USED_BYTES = 0;

  /** The cells that the newest version programs. */
  static final int CELLS = 1;

  /** The bytes of a sketch that is never rewritten. */
  static final int SHORT = 2 * Integer.BYTES;

  // The newest version.
  static final int COMPRESSED_BYTES = 2;
  static final int ZERO_BITS = 3;

  /** The versions since the slot was placed. */
  static final int GENERATION = 4;

  // Sums over those versions. The second leaves out the first version.
  static final int ALL_COMPRESSED_BYTES = 5;
  static final int ALL_CHANGED_BYTES = 6;

  static final int FIRST_COMPRESSED_BYTES = 7;

  /** How large the changes were when a write last had to move the page. */
  static final int EARLIER_CHANGES = 8;

  /** The programs of the last rewrite; negated if it changes programmed bytes. */
  static final int PROGRAMS = 9;

  /** The bytes of a whole sketch. */
  public static final int LONG = 10 * Integer.BYTES;

  /** In place of the programs of a rewrite: one for each page of its slot. */
  public static final int ALL_PAGES = Integer.MAX_VALUE;

  private Sketch() {}

  /** Returns the programs that a rewrite takes, which are none if nothing changes. */
  public static int programsOf(byte[] sketch) {
    return Math.abs(get(sketch, PROGRAMS));
  }

  public static boolean reprograms(byte[] sketch) {
    return get(sketch, PROGRAMS) < 0;
  }

  static int get(byte[] sketch, int field) {
    return LittleEndian.getInt(sketch, field * Integer.BYTES);
  }

  static void put(byte[] sketch, int field, int value) {
    LittleEndian.setInt(sketch, field * Integer.BYTES, value);
  }
}
