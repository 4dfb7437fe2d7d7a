package dev.womsim.tools.report.run;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.crash.PowerCuts;
import dev.womsim.tools.experiment.FinalState;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.report.ChipDescription;
import dev.womsim.tools.report.DatasheetViolations;
import dev.womsim.tools.report.DriveDescription;
import dev.womsim.tools.report.Json;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.report.TraceReport;
import dev.womsim.tools.setup.Controls;
import dev.womsim.tools.setup.KeptImage;
import dev.womsim.tools.setup.Phases;
import dev.womsim.tools.setup.SchemeList;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.statistics.Estimate;
import dev.womsim.tools.trace.TraceSummary;
import dev.womsim.tools.trace.request.Reading;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Synthetic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run for scripts. Fields may be added, but never renamed or dropped. */
final class RunJson {
  private RunJson() {}

  static ObjectNode of(RunReport report) {
    Outcome outcome = report.outcome();
    ObjectNode json = Report.object();
    json.set("config", config(outcome));
    ArrayNode results = json.putArray("results");
    outcome
        .results()
        .forEach(result -> results.add(putRest(outcome, result, result(outcome, result))));
    json.put("bestControl", outcome.bestControl().map(best -> best.scheme().name()).orElse(null));
    ArrayNode missing = json.putArray("missingControls");
    for (SchemeList.Missing control : outcome.setup().schemeList().missing()) {
      missing
          .addObject()
          .put("scheme", control.scheme())
          .put("reason", report.wording().apply(control.reason()))
          .put("mayBeBest", Controls.missedRivals(outcome.setup()).contains(control));
    }
    json.put("verdict", new Verdict(outcome).sentence());
    ArrayNode assumptions = json.putArray("assumptions");
    report.assumptions().forEach(assumptions::add);
    return json.put("countsForLackOfRoom", outcome.setup().countsForLackOfRoom().isPresent());
  }

  /**
   * Returns a row a scheme. A null object keeps its fields, so that all runs have equal columns.
   */
  static List<ObjectNode> rows(Outcome outcome) {
    List<ObjectNode> rows = new ArrayList<>();
    for (Result result : outcome.results()) {
      ObjectNode row = result(outcome, result);
      if (!row.hasNonNull("cellWear")) {
        row.putObject("cellWear").putNull("mean").putNull("max");
      }
      if (!row.hasNonNull("againstBestControl")) {
        row.putObject("againstBestControl").putNull("erases").putNull("cellsProgrammed");
      }
      // After the config, so that a script which counts columns finds each in its place.
      rows.add(putRest(outcome, result, row.set("config", config(outcome))));
    }
    return rows;
  }

  private static ObjectNode config(Outcome outcome) {
    Setup setup = outcome.setup();
    Phases phases = setup.phases();
    Optional<TraceSummary> trace = setup.replay().map(Replay::summary);
    ObjectNode config =
        Report.object()
            .put("trace", trace.map(summary -> summary.trace().file().toString()).orElse(null))
            .put("format", trace.map(TraceSummary::format).orElse(null))
            .put(
                "unit",
                trace
                    .flatMap(summary -> summary.trace().reading().unit().stream().boxed().findAny())
                    .orElse(null))
            .put(
                "addresses",
                setup.replay().map(replay -> Text.lowerCase(replay.addresses())).orElse(null))
            .put("workload", setup.workload() instanceof Synthetic rule ? rule.name() : null);
    config
        .put("action", trace.flatMap(summary -> summary.trace().reading().action()).orElse(null))
        .put("skippedLines", trace.map(TraceSummary::skippedLines).orElse(null));
    trace
        .map(summary -> summary.trace().reading().devices())
        .orElse(List.of())
        .forEach(config.putArray("devices")::add);
    ArrayNode schemes = config.putArray("schemes");
    setup.schemes().forEach(scheme -> schemes.add(scheme.name()));
    ChipDescription.putFirst(setup.size().chip(), config)
        .put("collector", setup.config().collector())
        .put("wearLevelling", Text.lowerCase(setup.config().levelling()))
        .put("op", setup.size().op())
        .put("logicalPages", setup.size().logicalPages())
        .put("data", setup.dataName())
        .put("churn", setup.churn())
        .put("realContents", setup.hasRealContents())
        .put("prefill", setup.phases().prefill())
        .put("warmup", outcome.warmUp().writes())
        .put("writes", phases.untilWorn() ? null : Long.valueOf(outcome.writes()))
        .put("untilWorn", phases.untilWorn())
        .put("powerCut", phases.powerCut().map(PowerCuts.Cut::operation).orElse(null))
        .put("tear", phases.powerCut().map(cut -> Text.lowerCase(cut.tear())).orElse(null))
        .put("image", setup.image().map(image -> image.file().toString()).orElse(null))
        .put("imageScheme", setup.image().map(KeptImage::scheme).orElse(null))
        .put("loops", Json.boxed(outcome.loops()))
        .put("mode", setup.hasCells() ? "cells" : "counts")
        .put("cellWear", setup.cellWear())
        .put("verify", setup.verify())
        .put("seed", setup.seed())
        .put("store", Text.lowerCase(outcome.storage()));
    DriveDescription.putPlacement(setup.config(), config)
        .put("fill", setup.size().fill().doubleValue());
    ChipDescription.putRest(setup.size().chip(), config)
        .put("writeRate", Json.boxed(phases.bytesADay()));
    return TraceReport.putReading(
        trace.map(summary -> summary.trace().reading()).orElse(Reading.USUAL), config);
  }

  private static ObjectNode result(Outcome outcome, Result result) {
    Optional<Estimate> deferral = outcome.eraseDeferral(result);
    ObjectNode json =
        Report.object()
            .put("scheme", result.scheme().name())
            .put("control", result.scheme().control().orElse(null))
            .put("hostWrites", result.drive().hostWrites())
            .put("inPlaceWrites", result.drive().inPlaceWrites())
            .put("unchangedWrites", result.drive().unchangedWrites())
            .put("secondWrites", result.drive().secondWrites())
            .put("gcCopies", result.drive().gcCopies())
            .put("pageReads", result.chip().reads())
            .put("pagePrograms", result.chip().programs())
            .put("erases", result.chip().erases())
            .put("writeAmplification", result.writeAmplification())
            .put("eraseDeferral", deferral.map(Estimate::mean).orElse(null))
            .put("cellsProgrammed", result.chip().cellsProgrammed());
    json.set("blockWear", Json.wear(result.blockWear()));
    json.set("cellWear", result.cellWear().map(Json::wear).orElse(null));
    json.set(
        "againstBestControl",
        rivalOf(result, outcome).map(best -> against(best, result)).orElse(null));
    FinalState finalState = result.finalState();
    return json.put("busySeconds", Json.boxed(outcome.busySeconds(result)))
        .put(
            "lifetimeHostBytes",
            outcome.setup().phases().untilWorn() ? Long.valueOf(finalState.hostBytes()) : null)
        .put("badBlocks", finalState.badBlocks())
        .put("unreadablePages", finalState.unreadablePages())
        .put(
            "beyondDatasheet",
            DatasheetViolations.of(outcome.setup()).areMadeBy(DatasheetViolations.Use.of(result)))
        .put("survivesTornProgram", result.scheme().survivesTornProgram())
        .put("estimated", outcome.setup().estimates(result.scheme()))
        .put("verified", result.verified());
  }

  private static ObjectNode putRest(Outcome outcome, Result result, ObjectNode json) {
    json.put("eraseDeferralCi95", intervalOf(outcome.eraseDeferral(result)))
        .put(
            "erasesCi95",
            outcome.setup().phases().untilWorn()
                ? null
                : Json.boxed(result.erasesEstimate().interval()))
        .put("writeAmplificationCi95", Json.boxed(result.writeAmplificationEstimate().interval()))
        .put(
            "againstBestControlCi95",
            intervalOf(rivalOf(result, outcome).flatMap(result::deferralAgainst)));
    return new LifetimeReport(outcome)
        .put(result, json)
        .put("cellsEstimated", !outcome.setup().hasCells());
  }

  private static @Nullable Double intervalOf(Optional<Estimate> figure) {
    return figure.map(estimate -> Json.boxed(estimate.interval())).orElse(null);
  }

  private static Optional<Result> rivalOf(Result result, Outcome outcome) {
    return outcome.bestControl().filter(best -> !result.scheme().isControl());
  }

  /** Each figure is the control's over the result's, for each host write: above 1 is a gain. */
  private static ObjectNode against(Result control, Result result) {
    long cells = result.chip().cellsProgrammed();
    double cellRatio =
        (double) control.chip().cellsProgrammed() / cells * result.writesOver(control);
    return Report.object()
        .put("erases", result.deferralAgainst(control).map(Estimate::mean).orElse(null))
        .put("cellsProgrammed", cells == 0 ? null : Double.valueOf(cellRatio));
  }
}
