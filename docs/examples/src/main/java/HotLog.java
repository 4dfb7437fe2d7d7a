import dev.womsim.tools.api.Experiment;
import dev.womsim.tools.api.Listener;
import dev.womsim.tools.api.Results;
import dev.womsim.tools.api.Workload;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/**
 * A workload of your own, which sends half its writes to 1% of the pages, under two placements.
 *
 * <p>It prints:
 *
 * <pre>
 * single: write amplification 3.3
 * sepbit: write amplification 2.5
 * </pre>
 */
public class HotLog {
  public static void main(String[] arguments) throws IOException {
    Workload log =
        (pages, random) -> () -> random.nextInt(random.nextBoolean() ? pages / 100 : pages);
    Listener listener =
        new Listener() {
          @Override
          public void longRun(LongRun notice) {
            System.err.println(notice.message());
          }
        };
    for (String placement : List.of("single", "sepbit")) {
      Results results =
          Experiment.builder()
              .workload("hot log", log)
              .schemes("plain")
              .set("placement", placement)
              .set("page-size", 512)
              .build()
              .run(listener);
      double amplification = results.scheme("plain").writeAmplification().value();
      System.out.printf(Locale.ROOT, "%s: write amplification %.1f%n", placement, amplification);
    }
  }
}
