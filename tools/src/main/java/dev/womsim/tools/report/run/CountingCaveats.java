package dev.womsim.tools.report.run;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.SlotEstimate;
import dev.womsim.tools.experiment.Counting;
import dev.womsim.tools.experiment.Setup;
import dev.womsim.tools.report.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a run in counts mode takes in place of contents, and where that may mislead. */
record CountingCaveats(Setup setup, Counting counting) {
  List<String> assumptions() {
    List<String> assumptions = new ArrayList<>();
    assumptions.add(
        "Counts mode keeps no contents, so no cell is counted. The erases of plain are exactly those with cells.");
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
              + Text.count(counting.sizes().mean(), "byte")
              + " of every page, the mean under "
              + setup.dataName()
              + ", and every write to change its page.");
    }
    return assumptions;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Text.addIfAny(
        warnings,
        names(estimated().filter(counting::isBorderline)),
        "pages of "
            + Text.count(counting.sizes().least())
            + " to "
            + Text.count(counting.sizes().most(), "byte")
            + " take different numbers of writes under %s, and counts mode gives all of them the same; check with --mode cells");
    Text.addIfAny(
        warnings,
        names(
            estimated()
                .filter(
                    scheme ->
                        !scheme.isControl() && (setup.churn() < 1 || setup.writesPartsOfPages()))),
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
