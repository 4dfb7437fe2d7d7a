package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.page.Page;

/** A report that is also a page with figures, and rows for a spreadsheet. */
public interface Illustrated extends Report {
  Page page();

  Iterable<ObjectNode> rows();

  /** Returns what the command that repeats it must spell out. */
  default Pins pins() {
    return new Pins();
  }
}
