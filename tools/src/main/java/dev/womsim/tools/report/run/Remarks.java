package dev.womsim.tools.report.run;

import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.setup.SchemeList;
import java.util.ArrayList;
import java.util.List;

/** What the table cannot show: the controls that it lacks, and what was verified. */
record Remarks(Outcome outcome) {
  List<String> sentences() {
    List<String> remarks = new ArrayList<>();
    for (SchemeList.Missing control : outcome.setup().schemeList().missing()) {
      if (control.wanted()) {
        remarks.add("A control could not run: " + control.reason() + ".");
      }
    }
    if (outcome.plain().isEmpty()) {
      remarks.add("Add plain to `scheme` to get the erase deferral.");
    }
    new LifetimeReport(outcome).remark().ifPresent(remarks::add);
    if (outcome.setup().verify()) {
      remarks.add(
          "Verified: every page read back right"
              + (outcome.hasUnreadablePages() ? " or was reported as unreadable" : "")
              + ", during the run and after rebuilding from the chip.");
    }
    return remarks;
  }
}
