package dev.womsim.tools.report.fs;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.fs.Entry;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** The report of {@code fs ls}, whose text names entries from a folder on. */
public record FsListReport(Path folder, List<Entry> entries) implements Report {
  @Override
  public List<String> lines() {
    if (entries.isEmpty()) {
      return List.of(Text.oneLine(folder + " is empty."));
    }
    Table table = new Table("rll");
    for (Entry entry : entries) {
      table.add(
          entry.isFolder() ? Text.ABSENT : Text.count(entry.size()),
          modified(entry).truncatedTo(ChronoUnit.SECONDS).toString(),
          folder.relativize(entry.path()) + (entry.isFolder() ? "/" : ""));
    }
    return table.lines();
  }

  @Override
  public ObjectNode json() {
    ObjectNode json = Report.object();
    ArrayNode list = json.putArray("entries");
    for (Entry entry : entries) {
      list.addObject()
          .put("name", String.valueOf(entry.path().getFileName()))
          .put("path", entry.path().toString())
          .put("type", entry.isFolder() ? "folder" : "file")
          .put("size", entry.size())
          .put("modified", modified(entry).toString());
    }
    return json;
  }

  private static Instant modified(Entry entry) {
    return entry.attributes().lastModifiedTime().toInstant();
  }
}
