package dev.womsim.device.rules;

import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.ProgramRefusedException;
import dev.womsim.device.nand.Restrictions;
import java.util.stream.IntStream;

/**
 * The limit on the programs of each aligned unit of a page. Counts are unsigned bytes, one for each
 * unit, in an array of the caller's.
 */
public final class UnitRule {
  public static final int NONE = -1;

  /** Gives the bytes of a program, in flash polarity, by their columns. */
  public interface Program {
    int column();

    int length();

    byte byteAt(int column);
  }

  private final Restrictions restrictions;
  private final int size;
  private final int unitsPerPage;

  public UnitRule(Profile profile) {
    this.restrictions = profile.rules().restrictions();
    this.size = restrictions.programUnit();
    this.unitsPerPage = size == 0 ? 0 : (profile.geometry().rawPageSize() + size - 1) / size;
  }

  /** Returns 0 for a chip that has no such rule. */
  public int unitsPerPage() {
    return unitsPerPage;
  }

  /** Returns the bytes of a unit. */
  public int size() {
    return size;
  }

  public boolean isSpent(byte count) {
    return Byte.toUnsignedInt(count) >= restrictions.unitNop();
  }

  /** Refuses a program of a unit that has had all its own. */
  public void require(Program program, byte[] counts, int at, int block, int page) {
    for (int unit = next(program, 0); unit != NONE; unit = next(program, unit + 1)) {
      if (isSpent(counts[at + unit]) && !(restrictions.unitZeroing() && zeroes(program, unit))) {
        throw new ProgramRefusedException(
            block,
            page,
            "has had all the programs that this chip allows in the "
                + size
                + " bytes from "
                + unit * size
                + " (unit NOP "
                + restrictions.unitNop()
                + ")");
      }
    }
  }

  public void count(Program program, byte[] counts, int at) {
    for (int unit = next(program, 0); unit != NONE; unit = next(program, unit + 1)) {
      counts[at + unit] += (byte) (isSpent(counts[at + unit]) ? 0 : 1);
    }
  }

  /** Returns the first unit from one on that a program counts for. */
  private int next(Program program, int unit) {
    int end = size == 0 ? 0 : program.column() + program.length();
    for (int column = Math.max(program.column(), unit * size); column < end; column++) {
      if (program.byteAt(column) != Polarity.ERASED) {
        return column / size;
      }
    }
    return NONE;
  }

  private boolean zeroes(Program program, int unit) {
    int from = unit * size;
    return from >= program.column()
        && from + size <= program.column() + program.length()
        && IntStream.range(from, from + size).allMatch(column -> program.byteAt(column) == 0);
  }
}
