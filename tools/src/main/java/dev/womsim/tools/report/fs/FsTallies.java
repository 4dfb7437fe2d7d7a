package dev.womsim.tools.report.fs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.fs.Tally;
import dev.womsim.tools.report.Done;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Text;

/** Counts of files, folders and bytes, as several reports of {@code fs} have them. */
public final class FsTallies {
  private FsTallies() {}

  /** Returns the report of a command that has copied or removed so much. */
  public static Done done(String verb, Tally tally) {
    return new Done(verb + " " + describe(tally) + ".", put(tally, Report.object()));
  }

  static String describe(Tally tally) {
    return Text.count(tally.files(), "file")
        + " ("
        + Text.bytes(tally.bytes())
        + ")"
        + (tally.folders() == 0 ? "" : " and " + Text.count(tally.folders(), "folder"));
  }

  static ObjectNode put(Tally tally, ObjectNode json) {
    return json.put("files", tally.files())
        .put("folders", tally.folders())
        .put("bytes", tally.bytes());
  }
}
