package dev.womsim.tools.report.image;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.ftl.DriveHealth;
import dev.womsim.device.ftl.DriveLabel;
import dev.womsim.tools.image.Inspection;
import dev.womsim.tools.report.Json;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The report of {@code image check}. */
public record ImageCheckReport(Inspection found) implements Report {
  @Override
  public List<String> lines() {
    Table table = new Table("ll");
    table.add(
        "file",
        found.damagedBlocks() == 0 ? "whole" : Text.count(found.damagedBlocks(), "damaged block"));
    table.add("drive", drive());
    found.health().ifPresent(health -> table.add("blocks", blocks(health)));
    List<String> lines = new ArrayList<>(table.lines());
    findings().forEach(finding -> lines.addAll(Text.wrap("mended: ", finding)));
    found.problems().forEach(problem -> lines.addAll(Text.wrap("problem: ", problem)));
    return lines;
  }

  @Override
  public ObjectNode json() {
    ObjectNode json =
        Report.object()
            .put("ok", found.problems().isEmpty())
            .put("damagedBlocks", found.damagedBlocks())
            .put("unreadablePages", found.unreadablePages());
    Optional<ObjectNode> drive = found.drive().map(Json::label);
    found
        .health()
        .ifPresent(
            health ->
                drive
                    .orElseThrow()
                    .put("readOnly", health.readOnly())
                    .put("badBlocks", health.badBlocks())
                    .put("spareBlocks", health.spareBlocks()));
    json.set("drive", drive.orElse(null));
    findings().forEach(json.putArray("mended")::add);
    found.problems().forEach(json.putArray("problems")::add);
    return json;
  }

  @Override
  public Optional<String> failure() {
    if (found.unreadablePages() > 0) {
      return Optional.of(
          Text.count(found.unreadablePages(), "logical page")
              + " cannot be read: write them anew, or restore the image from a copy");
    }
    return found.problems().stream().findFirst();
  }

  private String drive() {
    if (found.health().isEmpty()) {
      return found.problems().isEmpty() ? "none" : "not checked";
    }
    DriveLabel label = found.drive().orElseThrow();
    return label.scheme()
        + ", "
        + Text.count(label.logicalPages(), "logical page")
        + ", "
        + (found.unreadablePages() == 0
            ? "all readable"
            : Text.count(found.unreadablePages()) + " unreadable");
  }

  private static String blocks(DriveHealth health) {
    return Text.count(health.badBlocks())
        + " bad, "
        + (health.readOnly()
            ? "and the drive is read-only"
            : Text.count(health.spareBlocks()) + " spare");
  }

  private List<String> findings() {
    return found.health().map(DriveHealth::findings).orElse(List.of());
  }
}
