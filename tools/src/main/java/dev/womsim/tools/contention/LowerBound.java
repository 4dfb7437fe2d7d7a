package dev.womsim.tools.contention;

import dev.womsim.registers.ObjectType;
import java.math.BigInteger;
import java.util.Optional;

/**
 * What no register of so many bits can beat in a block of so many cells, if it must take any
 * values.
 *
 * <p>The first bound holds because each change sets a cell, and each cell is set by one of t writes
 * or by none. It counts all cells of a block, whereas a run's measured figure leaves out the free
 * ones. The second is the trade-off in section 4 of Aspnes, Censor-Hillel and Yaakobi.
 *
 * @param cellsPerWrite the cells of a block over the most writes that it can be sure to take
 * @param cellsSetByAWrite the cells that some write must set, even if a read looks at all
 */
public record LowerBound(double cellsPerWrite, int cellsSetByAWrite) {
  /** Returns the bound for a plan, if its object is a register that lies in one block. */
  public static Optional<LowerBound> of(Plan plan) {
    long cells = (long) plan.geometry().pagesPerBlock() * plan.geometry().pageSize() * Byte.SIZE;
    return plan.design().type() == ObjectType.REGISTER && !plan.design().isConstruction()
        ? Optional.of(of(plan.dimensions().bits(), cells))
        : Optional.empty();
  }

  static LowerBound of(int bits, long cells) {
    BigInteger changes = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
    return new LowerBound(
        (double) cells / (double) mostWrites(changes, cells), leastCellsSet(changes, cells));
  }

  /**
   * Each change sets a cell. And each cell is set by one of t writes or by none, so the cells have
   * at most (t + 1)<sup>cells</sup> histories, which must tell all sequences of changes apart.
   */
  private static long mostWrites(BigInteger changes, long cells) {
    double perWrite = Math.log(changes.doubleValue());
    long writes = 1;
    for (long step = Long.highestOneBit(cells); step > 0; step /= 2) {
      long more = writes + step;
      if (more <= cells && (double) more * perWrite <= (double) cells * Math.log1p((double) more)) {
        writes = more;
      }
    }
    return writes;
  }

  /**
   * Section 4 of Aspnes, Censor-Hillel and Yaakobi: each change needs a set of cells of its own.
   */
  private static int leastCellsSet(BigInteger changes, long cells) {
    int set = 0;
    BigInteger choices = BigInteger.ONE;
    for (BigInteger sets = BigInteger.ZERO;
        sets.compareTo(changes) < 0 && set < cells;
        sets = sets.add(choices)) {
      choices =
          choices.multiply(BigInteger.valueOf(cells - set)).divide(BigInteger.valueOf(set + 1L));
      set++;
    }
    return set;
  }
}
