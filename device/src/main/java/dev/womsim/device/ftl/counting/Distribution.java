package dev.womsim.device.ftl.counting;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The distribution of an outcome, given some features, as a sample shows it. A regression tree
 * (Breiman, Friedman, Olshen and Stone, 1984) cuts the sample wherever a feature makes a difference
 * beyond chance, and a draw is a random row of the part that the features lead to. So it finds by
 * itself whether a scheme goes by generation, by compressed size or by the sum of the changes.
 *
 * <p>An outcome that follows one feature closely, as a page's cells follow its 0 bits, is taken as
 * its difference from that feature.
 */
final class Distribution {
  private static final int NONE = -1;
  private static final int LEAST_ROWS = 3;
  private static final int MOST_DEPTH = 12;

  /** A cut must explain so many times the variance that it leaves. Chance seldom does. */
  private static final double LEAST_GAIN = 14;

  /** The rows from one up to another; and, unless it is a leaf, how they are cut. */
  private static final class Node {
    int from;
    int to;
    int feature = NONE;
    int mostOfLower;
    boolean isUniform;
    Node lower = this;
    Node upper = this;
  }

  private final int[][] rows;
  private final int features;
  private final int outcome;
  private final int baseline;
  private final Node root;

  /** For each row, close together: its outcome less the baseline, and the column after that. */
  private final int[] outcomes;

  /** Takes rows that begin with so many features, and the column of the outcome. */
  Distribution(List<int[]> sample, int features, int outcome) {
    this.rows = sample.toArray(new int[0][]);
    this.features = features;
    this.outcome = outcome;
    int closest = NONE;
    double least = squaresAbout(NONE, 0, rows.length) / 2;
    for (int feature = 0; feature < features; feature++) {
      double squares = squaresAbout(feature, 0, rows.length);
      closest = squares < least ? feature : closest;
      least = Math.min(least, squares);
    }
    this.baseline = closest;
    this.root = grow(0, rows.length, 0);
    this.outcomes = new int[2 * rows.length];
    for (int row = 0; row < rows.length; row++) {
      outcomes[2 * row] = rest(rows[row], baseline);
      outcomes[2 * row + 1] = rows[row].length > outcome + 1 ? rows[row][outcome + 1] : 0;
    }
  }

  boolean isEmpty() {
    return rows.length == 0;
  }

  /** Returns a random row of those that are like some features. There must be one. */
  int drawRow(int[] given, SplittableRandom random) {
    Node node = root;
    while (node.feature != NONE) {
      node = given[node.feature] <= node.mostOfLower ? node.lower : node.upper;
    }
    if (node.isUniform) {
      return node.from;
    }
    long share = random.nextLong() >>> Integer.SIZE;
    return node.from + (int) ((share * (node.to - node.from)) >>> Integer.SIZE);
  }

  /** Returns the outcome that such a row stands for. */
  int outcomeOf(int row, int[] given) {
    return baseline == NONE ? outcomes[2 * row] : outcomes[2 * row] + given[baseline];
  }

  /** Returns what follows its outcome in the sample, which no cut has gone by. */
  int besideOutcomeOf(int row) {
    return outcomes[2 * row + 1];
  }

  int draw(int[] given, SplittableRandom random) {
    return outcomeOf(drawRow(given, random), given);
  }

  private Node grow(int from, int to, int depth) {
    Node node = new Node();
    node.from = from;
    node.to = to;
    double squares = squaresAbout(baseline, from, to);
    node.isUniform = squares == 0 && from < to && rows[from].length == outcome + 1;
    if (squares == 0 || depth == MOST_DEPTH) {
      return node;
    }
    double best = squares * LEAST_GAIN / (to - from + LEAST_GAIN);
    long[] sorted = new long[to - from];
    for (int feature = 0; feature < features; feature++) {
      best = improveCut(node, feature, best, sorted);
    }
    if (node.feature != NONE) {
      int middle = partition(node);
      node.lower = grow(from, middle, depth + 1);
      node.upper = grow(middle, to, depth + 1);
    }
    return node;
  }

  /** Gives a node the best cut along a feature, if that gains more than so much. */
  private double improveCut(Node node, int feature, double toBeat, long[] sorted) {
    double total = 0;
    for (int i = 0; i < sorted.length; i++) {
      int[] row = rows[node.from + i];
      sorted[i] = (long) row[feature] << Integer.SIZE | Integer.toUnsignedLong(rest(row, baseline));
      total += rest(row, baseline);
    }
    Arrays.sort(sorted);
    double best = toBeat;
    double sum = 0;
    for (int lower = 1; lower <= sorted.length - LEAST_ROWS; lower++) {
      sum += (int) sorted[lower - 1] - total / sorted.length;
      long below = sorted[lower - 1] >> Integer.SIZE;
      long above = sorted[lower] >> Integer.SIZE;
      double gain = sum * sum * sorted.length / lower / (sorted.length - lower);
      if (lower >= LEAST_ROWS && below < above && gain > best) {
        best = gain;
        node.feature = feature;
        node.mostOfLower = (int) ((below + above) >> 1);
      }
    }
    return best;
  }

  private int partition(Node node) {
    int middle = node.from;
    for (int i = node.from; i < node.to; i++) {
      int[] row = rows[i];
      if (row[node.feature] <= node.mostOfLower) {
        rows[i] = rows[middle];
        rows[middle++] = row;
      }
    }
    return middle;
  }

  /** Returns the squared deviations from their mean of the outcomes, less a feature. */
  private double squaresAbout(int feature, int from, int to) {
    double sum = 0;
    double squares = 0;
    for (int i = from; i < to; i++) {
      double value = (double) rest(rows[i], feature) - rest(rows[from], feature);
      sum += value;
      squares += value * value;
    }
    return from == to ? 0 : squares - sum * sum / (to - from);
  }

  private int rest(int[] row, int feature) {
    return feature == NONE ? row[outcome] : row[outcome] - row[feature];
  }
}
