package dev.womsim.tools.report.fs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.fs.Tally;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The report of {@code fs get --salvage}.
 *
 * @param damage what is wrong with the metadata
 * @param skipped why each file that was left out could not be read
 */
public record FsSalvageReport(Tally copied, List<String> damage, List<String> skipped)
    implements Report {
  @Override
  public List<String> lines() {
    List<String> lines = new ArrayList<>(FsTallies.done("Got", copied).lines());
    damage.forEach(problem -> lines.addAll(Text.wrap("problem: ", problem)));
    skipped.forEach(problem -> lines.addAll(Text.wrap("left out: ", problem)));
    return lines;
  }

  @Override
  public ObjectNode json() {
    ObjectNode json = FsTallies.put(copied, Report.object());
    damage.forEach(json.putArray("problems")::add);
    skipped.forEach(json.putArray("leftOut")::add);
    return json;
  }

  @Override
  public Optional<String> failure() {
    return damage.isEmpty() && skipped.isEmpty()
        ? Optional.empty()
        : Optional.of("the file system is damaged: the copy has what could be read, so check it");
  }
}
