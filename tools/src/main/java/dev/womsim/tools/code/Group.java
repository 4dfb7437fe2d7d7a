package dev.womsim.tools.code;

import dev.womsim.womcodes.code.Bits;
import dev.womsim.womcodes.code.WomCode;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The cells of one group of a code, with a referee that checks each write. */
final class Group {
  /** What can be wrong with a write. */
  enum Fault {
    DOES_NOT_FIT("does not fit"),
    LOWERS_A_CELL("takes back a cell"),
    READS_WRONG("reads back as another value");

    final String text;

    Fault(String text) {
      this.text = text;
    }
  }

  private final WomCode code;
  private final byte[] before;
  private final byte[] found;
  final byte[] cells;

  Group(WomCode code) {
    this.code = code;
    this.cells = new byte[(int) Bits.bytesFor((long) code.cells() * code.bitsPerCell())];
    this.before = new byte[cells.length];
    this.found = newValue();
  }

  byte[] newValue() {
    return new byte[(int) Bits.bytesFor(code.dataBits())];
  }

  /** Fills a value with random bits, and its last byte up with zeros. */
  void draw(byte[] value, SplittableRandom random) {
    random.nextBytes(value);
    Bits.put(value, code.dataBits(), value.length * Byte.SIZE - code.dataBits(), 0);
  }

  void erase() {
    Arrays.fill(cells, (byte) 0);
  }

  /** Returns null if all is well. */
  @Nullable Fault write(byte[] value) {
    System.arraycopy(cells, 0, before, 0, cells.length);
    if (!code.write(value, 0, cells, 0)) {
      return Fault.DOES_NOT_FIT;
    }
    code.read(cells, 0, found, 0);
    return lowersACell()
        ? Fault.LOWERS_A_CELL
        : Arrays.equals(found, value) ? null : Fault.READS_WRONG;
  }

  private boolean lowersACell() {
    int width = code.bitsPerCell();
    boolean lowers = false;
    for (int at = 0; width == 1 && at < cells.length; at++) {
      lowers |= (before[at] & ~cells[at]) != 0;
    }
    for (long cell = 0; width > 1 && cell < code.cells(); cell++) {
      lowers |= Bits.get(cells, cell * width, width) < Bits.get(before, cell * width, width);
    }
    return lowers;
  }
}
