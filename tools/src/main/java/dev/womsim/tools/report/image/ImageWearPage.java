package dev.womsim.tools.report.image;

import dev.womsim.device.nand.Rules;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.report.ChipDescription;
import dev.womsim.tools.report.Sections;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.report.WearFigures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;

/** The page of {@code image wear}. */
record ImageWearPage(ImageWearReport report) {
  Page page() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("image", report.image().toString());
    facts.put("chip", ChipDescription.shape(report.profile()));
    facts.putAll(report.facts());
    Page page =
        new Page("Wear of " + Sections.nameOf(report.image())).lead(headline()).terms(facts);
    new WearFigures(
            List.of(new WearFigures.Named("", report.survey().orElseThrow())),
            "There is no map or histogram of cells, since this image does not count their wear, as after a run with --no-cell-wear.")
        .addTo(page);
    return page.heading("Assumptions").list(assumptions());
  }

  private String headline() {
    LongSummaryStatistics blocks = report.blocks();
    long endurance = report.profile().rules().endurance();
    if (blocks.getSum() == 0) {
      return "No block of this chip has been erased yet.";
    }
    return "After "
        + Text.count(blocks.getSum(), "erase")
        + ", the most worn block has had "
        + Text.count(blocks.getMax())
        + ", which is "
        + Text.decimal(blocks.getMax() / blocks.getAverage(), 2)
        + " times the mean"
        + (endurance == Rules.UNLIMITED
            ? ""
            : " and " + Text.percent((double) blocks.getMax() / endurance) + " of its endurance")
        + ".";
  }

  private List<String> assumptions() {
    List<String> assumptions = new ArrayList<>();
    assumptions.add(
        "A block's wear is its erases since the image was made, in any prefill and warm-up too.");
    if (report.cells().isPresent()) {
      assumptions.add(
          "A cell's wear is the number of erase cycles in which it was programmed, the one under way included"
              + (report.cellsSince() == 0
                  ? "."
                  : "; counting began after " + Text.count(report.cellsSince(), "erase") + "."));
    }
    assumptions.add(
        "This is the image as it stood when the page was made; later writes add to its wear.");
    return assumptions;
  }
}
