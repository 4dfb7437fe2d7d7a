package dev.womsim.tools.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Each strong scheme in counts mode, against its own cells and against plain in counts mode. */
final class CountsAgainstCells implements Comparison {
  private static final List<String> SCHEMES =
      List.of("lz4+polar", "auto", "reuse", "recycle", "lz4+recycle");

  @Override
  public List<Row> measure(Lab lab) throws IOException {
    int writes = lab.size(400_000, 50_000);
    Samples plain = new Samples();
    Map<String, Samples> counts = new HashMap<>();
    Map<String, Long> erases = new HashMap<>();
    for (int round = 0; round < lab.rounds(); round++) {
      plain.add(run(lab, "plain", Mode.COUNTS, writes).seconds());
      for (String scheme : SCHEMES) {
        Child.Ended ended = run(lab, scheme, Mode.COUNTS, writes);
        counts.computeIfAbsent(scheme, first -> new Samples()).add(ended.seconds());
        erases.put(scheme, erasesIn(ended, writes));
      }
    }
    lab.note("A run with cells takes a minute or two, and is made once.");
    List<Row> rows = new ArrayList<>();
    for (String scheme : SCHEMES) {
      Child.Ended ended = run(lab, scheme, Mode.CELLS, writes);
      Samples cells = new Samples();
      IntStream.range(0, lab.rounds()).forEach(round -> cells.add(ended.seconds()));
      Samples error = new Samples();
      error.add(100 * Math.abs((double) erases.get(scheme) / erasesIn(ended, writes) - 1));
      String work = Lab.text("%,d writes of `%s` in `counts`: ", writes, scheme);
      Samples own = counts.get(scheme);
      rows.add(
          Row.speed(work + "speed against `cells`", own, cells, " s", Target.atLeast(30, "×")));
      rows.add(
          Row.quotient(work + "time against `plain`", own, plain, " s", Target.atMost(4, "×")));
      rows.add(Row.alone(work + "error of the erases", error, "%", Target.atMost(3, "%")));
    }
    return rows;
  }

  private static Child.Ended run(Lab lab, String scheme, Mode mode, int writes) throws IOException {
    return lab.run(
        Lab.womsim(
            "run --scheme %s %s --no-controls --blocks 256 --warmup 0 --writes %d --json -",
            scheme, mode.options, writes));
  }

  private static long erasesIn(Child.Ended ended, int writes) throws IOException {
    return ended.resultsOf(writes).requiredAt("/0/erases").asLong();
  }
}
