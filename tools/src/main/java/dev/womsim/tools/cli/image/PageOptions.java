package dev.womsim.tools.cli.image;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.nand.Chip;
import dev.womsim.tools.image.Addresses;
import dev.womsim.tools.report.Report;
import picocli.CommandLine.Option;

/** The address of a page. */
final class PageOptions {
  @Option(
      names = "--block",
      required = true,
      paramLabel = "B",
      order = 1,
      description = "The block.")
  private int block;

  @Option(
      names = "--page",
      required = true,
      paramLabel = "P",
      order = 2,
      description = "The page within it.")
  private int page;

  int block() {
    return block;
  }

  int page() {
    return page;
  }

  void requireOn(Chip chip) {
    Addresses.requirePage(chip, block, page);
  }

  ObjectNode json() {
    return Report.object().put("block", block).put("page", page);
  }

  @Override
  public String toString() {
    return "block " + block + ", page " + page;
  }
}
