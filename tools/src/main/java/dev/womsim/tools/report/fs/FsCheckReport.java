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
    table.add("metadata", found.damage().isEmpty() ? "whole" : "damaged");
    String state =
        found.unreadableFiles() == 0
            ? "all readable"
            : Text.count(found.unreadableFiles()) + " unreadable";
    table.add(
        "contents",
        found.tally().map(tally -> FsTallies.describe(tally) + ", " + state).orElse("not checked"));
    List<String> lines = new ArrayList<>(table.lines());
    found.problems().forEach(problem -> lines.addAll(Text.wrap("problem: ", problem)));
    found.notes().forEach(note -> lines.addAll(Text.wrap("found: ", note)));
    return lines;
  }

  @Override
  public ObjectNode json() {
    ObjectNode json = Report.object().put("ok", found.problems().isEmpty());
    FsTallies.put(found.tally().orElse(new Tally(0, 0, 0)), json)
        .put("unreadableFiles", found.unreadableFiles());
    found.problems().forEach(json.putArray("problems")::add);
    found.notes().forEach(json.putArray("findings")::add);
    return json;
  }

  @Override
  public Optional<String> failure() {
    if (!found.damage().isEmpty() && found.tally().isPresent()) {
      return Optional.of("the file system is damaged: " + found.damage().get(0));
    }
    return found.unreadableFiles() == 0
        ? found.problems().stream().findFirst()
        : Optional.of(
            Text.count(found.unreadableFiles(), "file")
                + " cannot be read: put them anew, restore the image from a copy, or copy out the rest with 'fs get --salvage'");
  }
}
