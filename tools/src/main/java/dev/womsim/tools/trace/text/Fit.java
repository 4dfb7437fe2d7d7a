package dev.womsim.tools.trace.text;

import dev.womsim.tools.trace.format.ColumnFormat;
import dev.womsim.tools.trace.format.DiskSimFormat;
import dev.womsim.tools.trace.format.FioFormat;
import dev.womsim.tools.trace.format.Formats;
import dev.womsim.tools.trace.format.RowFormat;
import dev.womsim.tools.trace.request.BadRow;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** How well a row fits a format. */
final class Fit {
  private final Request scratch = new Request();

  /** Returns why a row is no line of a format, if it is none. */
  Optional<String> fault(RowFormat format, Row row) {
    if (!format.fits(row)) {
      return Optional.of(misshapen(format, row));
    }
    try {
      format.parse(row, scratch);
      return Optional.empty();
    } catch (BadRow e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  boolean parses(RowFormat format, Row row) {
    return format.fits(row) && fault(format, row).isEmpty();
  }

  boolean isUnlikely(RowFormat format, Row row) {
    return parses(format, row) && !format.isLikely(row, scratch);
  }

  boolean takes(RowFormat format, Row row) {
    return parses(format, row) && (isUsual(format, row) || format.isLikely(row, scratch));
  }

  static String misshapen(RowFormat format, Row row) {
    return "found "
        + row.size()
        + (row.delimited() ? " CSV" : "")
        + " fields where "
        + Formats.describe(format)
        + " is expected";
  }

  /**
   * DiskSim's columns are seldom between commas, and five numbers between spaces seldom another's.
   */
  static boolean isUsual(RowFormat format, Row row) {
    boolean spaced = !row.delimited() && !row.hasTabs();
    return format instanceof DiskSimFormat
        ? !row.delimited()
        : !(spaced && format instanceof ColumnFormat && row.size() == 5 && row.numbers() == 5);
  }

  static boolean hasItsColumns(RowFormat format, Row row) {
    return format.fits(row)
        && row.size() == format.columns().size()
        && !(format instanceof FioFormat)
        && isUsual(format, row);
  }

  /** Returns the format whose shape a row comes nearest to. */
  static RowFormat nearest(List<RowFormat> formats, Row row) {
    return formats.stream()
        .min(Comparator.comparingInt(format -> distance(format, row)))
        .orElseThrow();
  }

  private static int distance(RowFormat format, Row row) {
    boolean fits = format.fits(row) && !(format instanceof FioFormat);
    if (format.places().isEmpty()) {
      return fits
              && !(format instanceof ColumnFormat)
              && row.size() <= format.columns().size() + 2
              && !row.delimited()
          ? 3
          : Integer.MAX_VALUE;
    }
    RowFormat.Places places = format.places().get();
    return 2 * Math.abs(row.size() - format.columns().size())
        + (fits && format.hasKind(row) ? 0 : 4)
        + (format instanceof ColumnFormat == row.delimited() ? 0 : 3)
        + (row.anyNumber(places.offset()) >= 0 ? 0 : 1)
        + (row.anyNumber(places.size()) >= 0 ? 0 : 1);
  }
}
