package dev.womsim.tools.report.run;

import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.WarmUp;
import dev.womsim.tools.report.ChipDescription;
import dev.womsim.tools.report.DriveDescription;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.setup.DriveSize;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.trace.TraceSummary;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Synthetic;
import dev.womsim.tools.workload.Workload;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Says in words what a run was given and what it chose for itself. */
record Choices(Outcome outcome) {
  Map<String, String> byTopic() {
    Map<String, String> topics = new LinkedHashMap<>();
    topics.put("workload", workload());
    outcome.setup().countsForLackOfRoom().ifPresent(reason -> topics.put("mode", reason));
    topics.put("data", data() + (outcome.setup().hasCells() ? "" : "; only sizes, in counts mode"));
    Profile chip = outcome.setup().size().chip();
    topics.put("chip", ChipDescription.shape(chip));
    if (!chip.rules().equals(Rules.IDEAL)) {
      topics.put("rules", ChipDescription.rules(chip.rules()));
    }
    List<String> faults = new ArrayList<>(ChipDescription.faults(chip.faults()));
    outcome
        .setup()
        .phases()
        .powerCut()
        .ifPresent(
            cut ->
                faults.add(
                    "a power cut in operation "
                        + Text.count(cut.operation())
                        + " ("
                        + Text.lowerCase(cut.tear())
                        + ")"));
    if (!faults.isEmpty()) {
      topics.put("faults", String.join(", ", faults));
    }
    if (!ChipDescription.errors(chip).isEmpty()) {
      topics.put("errors", String.join(", ", ChipDescription.errors(chip)));
    }
    topics.put("drive", drive());
    topics.put("warm-up", warmUp());
    topics.put("measured", measured());
    outcome
        .setup()
        .image()
        .ifPresent(
            image -> topics.put("image", image.file() + " has the chip of " + image.scheme()));
    return topics;
  }

  private String workload() {
    Workload workload = outcome.setup().workload();
    if (workload instanceof Synthetic synthetic) {
      return synthetic.name() + " writes of whole pages";
    }
    Replay replay = (Replay) workload;
    TraceSummary trace = replay.summary();
    return trace.trace().file()
        + " ("
        + trace.format()
        + "): "
        + Text.count(trace.pageWrites(), "page write")
        + " to "
        + Text.count(trace.footprint().pages(), "page")
        + ", "
        + Text.lowerCase(replay.addresses())
        + " addresses"
        + (trace.trims() == 0 ? "" : ", " + Text.count(trace.trims(), "trim"))
        + (trace.skippedLines() == 0
            ? ""
            : ", " + Text.count(trace.skippedLines(), "line") + " skipped");
  }

  private String data() {
    Setup setup = outcome.setup();
    if (setup.hasRealContents()) {
      return "the trace's own pages"
          + (setup.phases().prefill() ? ", after a prefill with " + setup.dataName() : "");
    }
    if (setup.hasHashes()) {
      return setup.dataName() + ", drawn from the trace's hashes";
    }
    return setup.dataName() + ", churn " + Text.brief(setup.churn());
  }

  private String drive() {
    DriveSize size = outcome.setup().size();
    return Text.count(size.logicalPages(), "logical page")
        + ", over-provisioning "
        + Text.brief(size.op())
        + (size.filledPages() < size.logicalPages()
            ? ", " + Text.count(size.filledPages()) + " pages filled"
            : "")
        + ", "
        + DriveDescription.policies(outcome.setup().config());
  }

  private String warmUp() {
    WarmUp warmUp = outcome.warmUp();
    return (outcome.setup().phases().prefill() ? "prefill, then " : "no prefill, ")
        + Text.count(warmUp.writes(), "host write")
        + (warmUp.chosen() && LengthWarnings.allSteady(outcome) ? " to a steady state" : "");
  }

  private String measured() {
    OptionalDouble loops = outcome.loops();
    return (outcome.setup().phases().untilWorn()
            ? "until each drive is read-only"
            : Text.count(outcome.writes(), "host write"))
        + (loops.isPresent() ? " (the trace " + Text.brief(loops.getAsDouble()) + "x)" : "")
        + ", seed "
        + outcome.setup().seed();
  }
}
