package dev.womsim.tools.report;

import dev.womsim.tools.experiment.DriveSize;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Setup;
import dev.womsim.tools.experiment.WarmUp;
import dev.womsim.tools.trace.TraceSummary;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Synthetic;
import dev.womsim.tools.workload.Workload;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** Says in words what a run was given and what it chose for itself. */
record Choices(Outcome outcome) {
  Map<String, String> byTopic() {
    Map<String, String> topics = new LinkedHashMap<>();
    topics.put("workload", workload());
    topics.put("data", data());
    topics.put("chip", Text.chip(outcome.setup().size().geometry()));
    topics.put("drive", drive());
    topics.put("warm-up", warmUp());
    topics.put("measured", measured());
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
        + " addresses";
  }

  private String data() {
    Setup setup = outcome.setup();
    if (setup.hasRealContents()) {
      return "the trace's own pages"
          + (setup.phases().prefill() ? ", after a prefill with " + setup.dataName() : "");
    }
    return setup.dataName() + ", churn " + Text.brief(setup.churn());
  }

  private String drive() {
    DriveSize size = outcome.setup().size();
    return Text.count(size.logicalPages(), "logical page")
        + ", over-provisioning "
        + Text.brief(size.op())
        + ", greedy collection";
  }

  private String warmUp() {
    WarmUp warmUp = outcome.warmUp();
    return (outcome.setup().phases().prefill() ? "prefill, then " : "no prefill, ")
        + Text.count(warmUp.writes(), "host write")
        + (warmUp.chosen() && warmUp.unsettled().isEmpty() ? " to a steady state" : "");
  }

  private String measured() {
    OptionalDouble loops = outcome.loops();
    return Text.count(outcome.writes(), "host write")
        + (loops.isPresent() ? " (the trace " + Text.brief(loops.getAsDouble()) + "x)" : "")
        + ", seed "
        + outcome.setup().seed();
  }
}
