package dev.womsim.tools.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;

/** A whole run of {@code plain} with errors and their correction, against one with neither. */
final class EccCost implements Comparison {
  private static final String WORN =
      " --errors mlc-3x --cycles 5000 --retention-days 365 --ecc bch:8/512";

  @Override
  public List<Row> measure(Lab lab) throws IOException {
    int writes = lab.size(600_000, 50_000);
    Samples with = new Samples();
    Samples without = new Samples();
    for (int round = 0; round < lab.rounds(); round++) {
      with.add(time(lab, writes, WORN));
      without.add(time(lab, writes, ""));
    }
    return List.of(
        Row.quotient(
            "`plain` with errors and `bch:8/512`: time against neither",
            with,
            without,
            " s",
            Target.atMost(5, "×")));
  }

  private static double time(Lab lab, int writes, String options) throws IOException {
    Child.Ended ended =
        lab.run(
            Lab.womsim(
                "run --scheme plain --no-cell-wear --blocks 256 --warmup 0 --writes %d%s --json -",
                writes, options));
    for (JsonNode result : ended.resultsOf(writes)) {
      Comparison.check(
          (result.path("correctedBits").asLong() > 0) != options.isEmpty(),
          "bits were corrected in the wrong run");
    }
    return ended.seconds();
  }
}
