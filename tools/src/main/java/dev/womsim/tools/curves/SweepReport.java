package dev.womsim.tools.curves;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.report.Failure;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.sweep.SweepResults;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What {@code sweep} says when it ends.
 *
 * @param kept the points that an earlier sweep had left
 * @param queued whether points that are missing are waiting in Slurm
 */
public record SweepReport(SweepResults sweep, int kept, boolean queued, List<Path> files)
    implements Report {
  private static final int MOST_NAMED = 5;

  @Override
  public List<String> lines() {
    Table table = new Table("ll");
    table.add(
        "points",
        Text.count(sweep.points().size())
            + ", of which "
            + Text.count(kept)
            + " were there already");
    table.add(
        "ended",
        Text.count(done())
            + " with a result, "
            + Text.count(failed())
            + " with an error"
            + (missing() == 0
                ? ""
                : "; " + Text.count(missing()) + (queued ? " still queued" : " missing")));
    files.forEach(file -> table.add(file.equals(files.get(0)) ? "wrote" : "", file.toString()));
    List<String> lines = new ArrayList<>(table.lines());
    lines.add("");
    lines.addAll(
        Text.wrap(
            "",
            queued && missing() > 0
                ? "Run this command again to gather the rest."
                : new SweepPage(sweep).finding()));
    return lines;
  }

  @Override
  public ObjectNode json() {
    ObjectNode json =
        Report.object()
            .put("points", sweep.points().size())
            .put("kept", kept)
            .put("done", done())
            .put("failed", failed())
            .put("missing", missing());
    files.stream().map(Path::toString).forEach(json.putArray("files")::add);
    return json;
  }

  @Override
  public List<String> warnings() {
    List<String> errors =
        new SweepPage(sweep)
            .byPlace(
                row ->
                    row.errors().stream()
                        .filter(error -> !error.equals(SweepResults.MISSING.error()))
                        .toList());
    List<String> warnings = new ArrayList<>(errors.stream().limit(MOST_NAMED).toList());
    if (errors.size() > MOST_NAMED) {
      warnings.add("the results have " + (errors.size() - MOST_NAMED) + " further errors");
    }
    long warned = sweep.count(result -> !result.report().path("warnings").isEmpty());
    if (warned > 0) {
      warnings.add("the results list warnings for " + Text.count(warned, "point"));
    }
    return warnings;
  }

  @Override
  public Optional<String> failure() {
    if (missing() > 0) {
      return Optional.of(
              Text.count(missing(), "point")
                  + " did not end: see the logs in the folder slurm, and run the sweep again")
          .filter(line -> !queued);
    }
    if (sweep.count(result -> result.status() == Failure.CHECK_FAILED) > 0) {
      return Optional.of(
          "the chip refused or a check failed at "
              + Text.count(sweep.count(result -> result.status() == Failure.CHECK_FAILED), "point")
              + ": see the column 'error'");
    }
    return Optional.of("no point could run: correct the plan").filter(line -> done() == 0);
  }

  private long done() {
    return sweep.count(result -> !result.failed());
  }

  private long missing() {
    return sweep.count(SweepResults.MISSING::equals);
  }

  private long failed() {
    return sweep.points().size() - done() - missing();
  }
}
