package dev.womsim.tools.report.image;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.ecc.Corrections;
import dev.womsim.tools.image.RawDump;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Text;
import java.util.List;
import java.util.Optional;

/** The report of {@code image dump} and {@code load}. */
public record RawDumpReport(
    String verb, RawDump.Moved moved, Optional<Corrections> corrections, List<String> warnings)
    implements Report {
  @Override
  public List<String> lines() {
    return List.of(
        verb
            + " "
            + Text.count(moved.bytes(), "byte")
            + " in "
            + Text.count(moved.pages(), "page")
            + corrections
                .map(done -> ", with " + Text.count(done.correctedBits(), "bit") + " corrected")
                .orElse("")
            + (moved.badBlocks() == 0
                ? "."
                : ", and met " + Text.count(moved.badBlocks(), "bad block") + "."));
  }

  @Override
  public ObjectNode json() {
    ObjectNode json =
        Report.object()
            .put("bytes", moved.bytes())
            .put("pages", moved.pages())
            .put("badBlocks", moved.badBlocks());
    corrections.ifPresent(
        done ->
            json.put("correctedBits", done.correctedBits())
                .put("codewordsRead", done.codewords())
                .put("failedCodewords", done.failedCodewords()));
    return json;
  }

  @Override
  public Optional<String> failure() {
    return corrections
        .filter(done -> done.failedCodewords() > 0)
        .map(
            done ->
                Text.count(done.failedCodewords())
                    + " of "
                    + Text.count(done.codewords(), "codeword")
                    + " could not be corrected, and are in the dump as they were read: check that --ecc is the code that wrote them");
  }
}
