package dev.womsim.womcodes.ribbon;

import static dev.womsim.womcodes.ribbon.Rows.WIDTH;

import java.util.Arrays;

/**
 * Parity equations on cells, each within {@link Rows#WIDTH} words, and their solution by Gaussian
 * elimination. The free cells are the unknowns. Which of them become pivots does not depend on the
 * order of the equations, and the others stay free, so the solution does not either.
 *
 * <p>It goes a word at a time, and eliminates only in that word, by {@link Pivots}. Whole rows are
 * added up only for the few equations that get no pivot there, and pass on to the next word. An
 * equation is an int: its {@linkplain Rows row}, plus the parity that it asks for.
 */
final class Band {
  private final long[] set;
  private final long[] free;

  private final long[] rows;
  private int nextSpare;

  private final Pivots pivots;

  /** For each cell that is a pivot, its equation. */
  private final int[] equationOf;

  // The word in hand, and the equations that begin in it, with their heads and pivots.
  private int word;
  private int count;
  private final int[] waiting;
  private final long[] heads;
  private final long[] found;

  /**
   * Works on words of set and of free cells that end with a window of zeros. It has room for as
   * many equations as cells.
   */
  Band(long[] set, long[] free) {
    this.set = set;
    this.free = free;
    int mostWords = set.length - WIDTH;
    int most = mostWords * Long.SIZE;
    rows = Rows.withSpare(most);
    pivots = new Pivots(mostWords);
    equationOf = new int[most];
    waiting = new int[most];
    heads = new long[most + Pivots.GROUP];
    found = new long[heads.length];
  }

  /** Begins anew, at the first word. */
  void clear() {
    nextSpare = Rows.FIRST_SPARE;
    word = 0;
    count = 0;
  }

  /** Adds equations at the word in hand, for those of 64 bits of the message that are chosen. */
  void add(int firstBit, long chosen, long parities) {
    int next = count;
    for (long left = chosen; left != 0; left &= left - 1) {
      int place = Long.numberOfTrailingZeros(left);
      waiting[next++] = Rows.of(firstBit + place) + ((int) (parities >>> place) & 1);
    }
    count = next;
  }

  /** Eliminates the word in hand, and goes on to the next. Returns false at a contradiction. */
  boolean eliminateWord() {
    for (int i = 0; i < count; i++) {
      heads[i] = rows[rowOf(waiting[i])] & free[word];
    }
    Arrays.fill(heads, count, count + Pivots.GROUP, 0);
    pivots.eliminate(word, heads, count, found);
    int total = count;
    count = 0;
    for (int i = 0; i < total; i++) {
      if (found[i] != 0) {
        equationOf[word * Long.SIZE + Long.numberOfTrailingZeros(found[i])] = waiting[i];
      } else if (!passOn(addUp(waiting[i], heads[i]))) {
        return false;
      }
    }
    word++;
    return true;
  }

  /**
   * Lets an equation that has no unknown left in the word in hand wait for the next, if it has any
   * at all. Returns false if it has none, and does not hold.
   */
  private boolean passOn(int equation) {
    int row = rowOf(equation);
    int parity = (equation ^ Long.bitCount(rows[row] & set[word])) & 1;
    long b = rows[row + 1];
    long c = rows[row + 2];
    long d = rows[row + 3];
    rows[row] = b;
    rows[row + 1] = c;
    rows[row + 2] = d;
    rows[row + 3] = 0;
    if (((b & free[word + 1]) | (c & free[word + 2]) | (d & free[word + 3])) == 0) {
      return (Rows.parity(rows, row, set[word + 1], set[word + 2], set[word + 3], 0) & 1) == parity;
    }
    waiting[count++] = row + parity;
    return true;
  }

  /** Returns the sum of an equation and those of its record, in a row that may be overwritten. */
  private int addUp(int equation, long record) {
    int row = rowOf(equation);
    long a = rows[row];
    long b = rows[row + 1];
    long c = rows[row + 2];
    long d = rows[row + 3];
    int parity = equation;
    for (long left = record; left != 0; left &= left - 1) {
      int other = equationOf[word * Long.SIZE + Long.numberOfTrailingZeros(left)];
      parity ^= other;
      a ^= rows[rowOf(other)];
      b ^= rows[rowOf(other) + 1];
      c ^= rows[rowOf(other) + 2];
      d ^= rows[rowOf(other) + 3];
    }
    if (row < Rows.FIRST_SPARE) {
      row = nextSpare;
      nextSpare += WIDTH;
    }
    rows[row] = a;
    rows[row + 1] = b;
    rows[row + 2] = c;
    rows[row + 3] = d;
    return row + (parity & 1);
  }

  /** Sets the cells that make all equations hold, the last word first. */
  void solve() {
    for (int at = word - 1; at >= 0; at--) {
      set[at] |= pivots.solve(at, unmet(at));
    }
  }

  /** Returns those pivots of a word whose equations do not hold yet. */
  private long unmet(int at) {
    long a = set[at];
    long b = set[at + 1];
    long c = set[at + 2];
    long d = set[at + 3];
    long unmet = 0;
    for (long left = pivots.in(at); left != 0; left &= left - 1) {
      int equation = equationOf[at * Long.SIZE + Long.numberOfTrailingZeros(left)];
      int wrong = Rows.parity(rows, rowOf(equation), a, b, c, d) ^ equation;
      unmet |= Long.lowestOneBit(left) & Rows.spread(wrong);
    }
    return unmet;
  }

  private static int rowOf(int equation) {
    return equation & -WIDTH;
  }
}
