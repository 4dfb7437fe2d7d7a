package dev.womsim.tools.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Two schemes in one {@code run}, against a process for each, one after the other. */
final class TwoCores implements Comparison {
  private static final List<String> EQUAL = List.of("lz4+append", "lz4+rs");

  @Override
  public List<Row> measure(Lab lab) throws IOException {
    if (Runtime.getRuntime().availableProcessors() < 2) {
      throw new Skipped("this machine has one core");
    }
    return List.of(row(lab, EQUAL, lab.size(800_000, 50_000), Target.atLeast(1.7, "×")));
  }

  private static Map<String, Samples> time(Lab lab, List<String> pair, int writes)
      throws IOException {
    Map<String, Samples> times = new HashMap<>();
    Map<String, Long> erases = new HashMap<>();
    for (int round = 0; round < lab.rounds(); round++) {
      for (String schemes : List.of(pair.get(0), pair.get(1), String.join(",", pair))) {
        Child.Ended ended =
            lab.run(
                Lab.womsim(
                    "run --scheme %s --no-controls --blocks 256 --warmup 50000 --writes %d --json -",
                    schemes, writes));
        times.computeIfAbsent(schemes, first -> new Samples()).add(ended.seconds());
        for (JsonNode result : ended.resultsOf(writes)) {
          String scheme = result.required("scheme").asText();
          long own = result.required("erases").asLong();
          erases.putIfAbsent(scheme, own);
          Comparison.check(erases.get(scheme) == own, scheme + " differs between its runs");
        }
      }
    }
    return times;
  }

  private static Row row(Lab lab, List<String> pair, int writes, Target target) throws IOException {
    Map<String, Samples> times = time(lab, pair, writes);
    Samples first = times.get(pair.get(0));
    Samples second = times.get(pair.get(1));
    Samples both = first.plus(second);
    lab.note(
        "Alone, `%s` takes %s and `%s` %s, so the slower one bounds their ratio at %.2f×.",
        pair.get(0),
        first.in(" s"),
        pair.get(1),
        second.in(" s"),
        both.median() / Math.max(first.median(), second.median()));
    return Row.speed(
        Lab.text(
            "`%s` and `%s` in one `run` of %,d writes: speed against one after the other",
            pair.get(0), pair.get(1), writes),
        times.get(String.join(",", pair)),
        both,
        " s",
        target);
  }
}
