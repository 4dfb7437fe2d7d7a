package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds default runs against ones that measure 20 times as long. */
@Tag("slow")
class IntervalCoverageTest {
  private static final List<String> WORKLOADS =
      List.of("uniform", "sequential", "zipf:0.7", "zipf:1.0", "hotcold:20/80", "hotcold:10/90");
  private static final List<String> POLICIES =
      List.of("", "", "--gc fifo", "--gc cost-benefit", "--op 0.7", "--pages-per-block 16");

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<String> missed = new ArrayList<>();
  private final List<Double> widths = new ArrayList<>();

  @Test
  void intervalHoldsTheLongRunNineTimesInTenAndNothingIsFarOffInSilence() {
    for (String workload : WORKLOADS) {
      // A case takes time in proportion to its writes, so only two workloads have the most.
      boolean hasMost = WORKLOADS.indexOf(workload) < 2;
      for (int writes :
          new int[] {
            1, 2, 2, 3, 3, 4, 5, 6, 7, 9, hasMost ? 11 : 1, hasMost ? 14 : 2, hasMost ? 20 : 4
          }) {
        compare(writes, "--workload " + workload + " " + POLICIES.get(random.nextInt(6)));
      }
    }
    for (String trace :
        List.of("mqsim-tpcc-small.trace", "Financial_mini.spc", "ssdsim-example.ascii")) {
      for (int writes : new int[] {1, 2, 3, 5, 9, 20}) {
        compare(writes, "@", Outside.shared("traces/" + trace));
      }
    }
    for (String trace : List.of("rsrch_1.csv", "ycsb-f2fs.txt")) {
      for (int writes : new int[] {1, 2, 3}) {
        compare(writes, "@", Outside.shared("traces/" + trace));
      }
    }

    assertThat(widths).hasSizeGreaterThanOrEqualTo(100);
    assertThat(missed).hasSizeLessThanOrEqualTo(widths.size() / 10);
    assertThat(widths.stream().filter(width -> !(width < 0.03)))
        .as("an interval that is wide enough holds anything")
        .hasSizeLessThanOrEqualTo(widths.size() / 10);
  }

  private void compare(int writesAPage, String options, Path... trace) {
    String run =
        String.format(
            Locale.ROOT,
            "run --mode counts --scheme plain,lz4+append --data ratio:%.3f --seed %d %s",
            1 / (writesAPage + 0.5),
            random.nextInt(1000),
            options);
    JsonNode usual = json(run, trace);
    JsonNode longer =
        json(
            run
                + (" --warmup " + usual.at("/config/warmup"))
                + (" --writes " + 20 * usual.at("/config/writes").asLong()),
            trace);
    double truth = figure(longer, 1, "eraseDeferral");
    double off = Math.abs(figure(usual, 1, "eraseDeferral") - truth);
    JsonNode half = usual.at("/results/1/eraseDeferralCi95");
    widths.add(half.isNull() ? Double.NaN : half.asDouble() / truth);
    if (half.isNull() || off > half.asDouble()) {
      missed.add(run + " " + List.of(trace));
      assertThat(
              off <= 0.03 * truth
                  || usual.get("warnings").toString().matches(".*(too short|creep).*"))
          .as("%s %s is within 3%%, or warns", run, List.of(trace))
          .isTrue();
    }
  }
}
