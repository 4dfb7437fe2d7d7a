package dev.womsim.tools.report.fs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.nand.Counts;
import dev.womsim.tools.report.Done;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Text;
import java.util.List;

/** The report of a command that changes a file system, with all that it cost the chip. */
public record FsChangeReport(Done done, Counts cost) implements Report {
  @Override
  public List<String> lines() {
    return List.of(
        Text.oneLine(String.join(" ", done.lines()))
            + " That took "
            + Text.count(cost.programs(), "program")
            + " and "
            + Text.count(cost.erases(), "erase")
            + ".");
  }

  @Override
  public ObjectNode json() {
    return done.json().deepCopy().put("pagePrograms", cost.programs()).put("erases", cost.erases());
  }
}
