package dev.womsim.tools.experiment;

import dev.womsim.tools.setup.Setup;

/**
 * The units of a run's phases, in host writes.
 *
 * @param fill the pages that hold data, but enough for a small drive's erases to be counted
 * @param pass the workload's period, or 1 if it has none
 */
record PhaseUnits(long fill, long pass) {
  private static final int LEAST_FILL = 5_000;
  private static final int LEAST_MEASURED_FILLS = 4;
  private static final int LONG_TRACE_FILLS = 8;

  static PhaseUnits of(Setup setup) {
    int pages = setup.size().filledPages();
    return new PhaseUnits(Math.max(LEAST_FILL, pages), setup.workload().period(pages));
  }

  boolean repeats() {
    return pass > 1;
  }

  boolean isLongTrace() {
    return pass >= LONG_TRACE_FILLS * fill;
  }

  long round() {
    return inWholePasses(fill);
  }

  long leastMeasured() {
    return inWholePasses(LEAST_MEASURED_FILLS * fill);
  }

  long inWholePasses(long writes) {
    return (writes + pass - 1) / pass * pass;
  }
}
