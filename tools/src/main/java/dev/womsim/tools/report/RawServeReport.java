package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.nbd.Activity;
import java.util.List;

/** What {@code serve --raw} did from its start to its end. */
public record RawServeReport(Profile chip, boolean spare, boolean cellWear, Activity done)
    implements Report {
  @Override
  public List<String> lines() {
    Table table = new Table("ll");
    table.add("chip", ChipDescription.shape(chip));
    table.add("rules", ChipDescription.rules(chip.rules()));
    ServeReport.addRequests(done, table);
    table.add("page programs", Text.count(done.chip().programs()));
    ServeReport.addWear(chip, done, table);
    return table.lines();
  }

  @Override
  public ObjectNode json() {
    ObjectNode json = Report.object();
    ChipDescription.put(chip, json.putObject("config"))
        .put("cellWear", cellWear)
        .put("spare", spare);
    return ServeReport.putRequests(done, json.put("raw", true))
        .put("pageReads", done.chip().reads())
        .put("pagePrograms", done.chip().programs())
        .put("erases", done.chip().erases())
        .put("cellsProgrammed", done.chip().cellsProgrammed())
        .put("busySeconds", Json.boxed(chip.timings().busySeconds(done.chip())));
  }
}
