package dev.womsim.tools.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;

/** The peak memory of a whole process, on a full drive of 10¹² bytes that has begun to collect. */
final class Terabyte implements Comparison {
  private static final double RAW_OVER_LOGICAL = 1.28;

  @Override
  public List<Row> measure(Lab lab) throws IOException {
    int gigabytes = lab.size(1000, 50);
    long logical = gigabytes * 1_000_000_000L / UniformTrace.PAGE_SIZE;
    long blocks = Math.round(logical * RAW_OVER_LOGICAL / UniformTrace.PAGES_PER_BLOCK);
    long physical = blocks * UniformTrace.PAGES_PER_BLOCK;
    long writes = physical - logical + logical / 100;
    Lab.Weighed run =
        lab.weigh(
            Lab.womsim(
                "run --scheme plain --mode counts --blocks %d --logical-pages %d --warmup 0"
                    + " --writes %d --json -",
                blocks, logical, writes));
    JsonNode result = run.ended().resultsOf(writes).required(0);
    Comparison.check(result.required("gcCopies").asLong() > 0, "the drive never collected");
    lab.note(
        "One run of %.0f s, with %,d physical pages and %,d erases, peaked at %.0f MiB.",
        run.ended().seconds(),
        physical,
        result.required("erases").asLong(),
        run.peakBytes() / 0x1p20);
    Samples bytes = new Samples();
    bytes.add(run.peakBytes() / physical);
    return List.of(
        Row.alone(
            Lab.text("A drive of %,d GB, `counts`: peak memory a physical page", gigabytes),
            bytes,
            " B",
            Target.atMost(12, " B")));
  }
}
