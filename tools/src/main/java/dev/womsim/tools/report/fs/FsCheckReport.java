package dev.womsim.tools.report.fs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.fs.Audit;
import dev.womsim.tools.fs.Tally;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The report of {@code fs check}. */
public record FsCheckReport(Audit found) implements Report {
  @Override
  public List<String> lines() {
    Table table = new Table("ll");
    table.add("metadata", found.tally().isPresent() ? "whole" : "damaged");
    String state =
        found.unreadableFiles() == 0
            ? "all readable"
            : Text.count(found.unreadableFiles()) + " unreadable";
    table.add(
        "contents",
        found.tally().map(tally -> FsTallies.describe(tally) + ", " + state).orElse("not checked"));
    List<String> lines = new ArrayList<>(table.lines());
    found.problems().forEach(problem -> lines.addAll(Text.wrap("problem: ", problem)));
    return lines;
  }

  @Override
  public ObjectNode json() {
    ObjectNode json = Report.object().put("ok", found.problems().isEmpty());
    FsTallies.put(found.tally().orElse(new Tally(0, 0, 0)), json)
        .put("unreadableFiles", found.unreadableFiles());
    found.problems().forEach(json.putArray("problems")::add);
    return json;
  }

  @Override
  public Optional<String> failure() {
    return found.unreadableFiles() == 0
        ? found.problems().stream().findFirst()
        : Optional.of(
            Text.count(found.unreadableFiles(), "file")
                + " cannot be read: put them anew, or restore the image from a copy");
  }
}
