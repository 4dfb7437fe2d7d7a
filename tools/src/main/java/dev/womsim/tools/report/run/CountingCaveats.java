package dev.womsim.tools.report.run;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.SlotEstimate;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.setup.Counting;
import dev.womsim.tools.setup.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a run in counts mode takes in place of contents, and where that may mislead. */
record CountingCaveats(Setup setup, Counting counting) {
  /** The share by which a sample may differ from an estimate without a warning. */
  private static final double TOLERANCE = 0.02;

  List<String> assumptions() {
    List<String> assumptions = new ArrayList<>();
    assumptions.add(
        "Counts mode keeps no contents, so no cell is counted. The erases of plain are exactly those with cells.");
    if (Counting.mayHaveErasedParts(setup)) {
      assumptions.add(
          "With no spare area, a real drive skips the program of a part that is all ones, so it may need fewer programs.");
    }
    for (Scheme scheme : estimated().toList()) {
      SlotEstimate estimate = counting.estimate(scheme);
      assumptions.add(
          scheme.name()
              + " is an estimate: "
              + (scheme.packsPages()
                  ? "every page is taken to need " + Text.count(estimate.bytes(), "byte")
                  : "a placed page gets " + Text.count(estimate.writes(), "write"))
              + (scheme.isControl()
                  ? ", by the data model's size."
                  : ", by the code's sure writes and the data model's size. Real cells may take more."));
    }
    if (estimated().findAny().isPresent()) {
      assumptions.add(
          "LZ4 is taken to make "
              + Text.count(counting.compressedBytes(), "byte")
              + " of every page, the mean under "
              + setup.dataName()
              + ", and every write to change its page.");
    }
    return assumptions;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Scheme scheme : estimated().filter(one -> !one.packsPages()).toList()) {
      int taken = counting.estimate(scheme).writes();
      double sampled = counting.sampledWrites(scheme, setup);
      if (Math.abs(sampled - taken) > TOLERANCE * taken) {
        warnings.add(
            "counts mode gives a page of "
                + scheme.name()
                + " "
                + Text.count(taken, "write")
                + ", but a sample with real cells took "
                + (sampled > taken ? "at least " : "only ")
                + Text.brief(sampled)
                + ", so its erases are too "
                + (sampled > taken ? "high" : "low")
                + "; use `mode` cells");
      }
    }
    Text.addIfAny(
        warnings,
        names(estimated().filter(scheme -> !scheme.isControl() && setup.writesPartsOfPages())),
        "a write that changes only part of a page spares cells under %s, which counts mode cannot see; so real cells may need far fewer erases");
    return warnings;
  }

  private Stream<Scheme> estimated() {
    return setup.schemes().stream().filter(Counting::dependsOnContents);
  }

  private static String names(Stream<Scheme> schemes) {
    return schemes.map(Scheme::name).collect(Collectors.joining(", "));
  }
}
