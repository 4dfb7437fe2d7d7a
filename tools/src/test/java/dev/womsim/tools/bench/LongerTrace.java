package dev.womsim.tools.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The time of a request and the peak memory, on a trace of ten times the length. The time of a stub
 * of the trace is subtracted, and with it the start and the filling. So the shorter trace must take
 * seconds more than the stub, or that difference is mostly noise.
 */
final class LongerTrace implements Comparison {
  private static final int STUB = 3 * UniformTrace.LOGICAL_PAGES;

  /** The peak of one command varies by a few MiB, with what the JIT compiler is at. */
  private static final Target NO_MORE = new Target("no more, within 5%", ratio -> ratio <= 1.05);

  /** The figures of one trace. */
  private record Replays(UniformTrace trace, Samples seconds, Samples mebibytes) {
    static Replays of(Lab lab, int writes) throws IOException {
      return new Replays(UniformTrace.write(lab, writes), new Samples(), new Samples());
    }

    void addOne(Lab lab, Mode mode) throws IOException {
      Lab.Weighed run = lab.weigh(trace.replay(mode));
      run.ended().resultsOf(trace.writes());
      seconds.add(run.ended().seconds());
      mebibytes.add(run.peakBytes() / 0x1p20);
    }

    Samples nanosOfRequestPast(Replays stub) {
      return seconds.minus(stub.seconds).times(1e9 / (trace.writes() - stub.trace.writes()));
    }
  }

  @Override
  public List<Row> measure(Lab lab) throws IOException {
    List<Row> rows = new ArrayList<>(rows(lab, Mode.COUNTS, lab.size(2_500_000, 500_000)));
    rows.addAll(rows(lab, Mode.CELLS, lab.size(1_200_000, 250_000)));
    return rows;
  }

  private static List<Row> rows(Lab lab, Mode mode, int writes) throws IOException {
    Replays stub = Replays.of(lab, STUB);
    Replays shorter = Replays.of(lab, writes);
    Replays longer = Replays.of(lab, 10 * writes);
    for (int round = 0; round < lab.rounds(); round++) {
      for (Replays replays : List.of(stub, shorter, longer)) {
        replays.addOne(lab, mode);
      }
    }
    String work = "A trace of %,d writes, %s: %s against %,d";
    return List.of(
        Row.quotient(
            Lab.text(work, 10 * writes, mode.label, "time a request", writes),
            longer.nanosOfRequestPast(stub),
            shorter.nanosOfRequestPast(stub),
            " ns",
            Target.atMost(1.5, "×")),
        Row.quotient(
            Lab.text(work, 10 * writes, mode.label, "peak memory", writes),
            longer.mebibytes,
            shorter.mebibytes,
            " MiB",
            NO_MORE));
  }
}
