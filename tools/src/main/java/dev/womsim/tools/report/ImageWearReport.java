package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Rules;
import dev.womsim.device.wear.CellWear;
import dev.womsim.device.wear.Wear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The report of {@code image wear}.
 *
 * @param cellsSince the erases that the chip had made when it began to count the wear of cells
 */
@SuppressWarnings("ArrayRecordComponent") // One long for each block, and never compared.
public record ImageWearReport(
    long[] erases, List<Integer> badBlocks, long endurance, Optional<Wear> cells, long cellsSince)
    implements Report {

  private static final int MOST_BARS = 10;
  private static final int LONGEST_BAR = 50;

  public static ImageWearReport of(Chip chip) {
    int blocks = chip.geometry().blocks();
    CellWear cells = chip.cellWear();
    return new ImageWearReport(
        IntStream.range(0, blocks).mapToLong(chip::blockWear).toArray(),
        IntStream.range(0, blocks).filter(chip::isBad).boxed().toList(),
        chip.profile().rules().endurance(),
        cells.isCounting() ? Optional.of(cells.summary()) : Optional.empty(),
        cells.isCounting() ? cells.countedSince() : 0);
  }

  @Override
  public List<String> lines() {
    LongSummaryStatistics blocks = blocks();
    Table table = new Table("ll");
    table.add("erases", Text.count(blocks.getSum()));
    table.add(
        "block wear",
        "min "
            + Text.count(blocks.getMin())
            + ", "
            + describe(new Wear(blocks.getAverage(), blocks.getMax()))
            + (endurance == Rules.UNLIMITED
                ? ""
                : ", of an endurance of " + Text.count(endurance)));
    table.add(
        "cell wear",
        cells.map(ImageWearReport::describe).orElse("not counted")
            + (cellsSince == 0
                ? ""
                : ", over the last " + Text.count(blocks.getSum() - cellsSince, "erase")));
    table.add("bad blocks", Text.count(badBlocks.size()));
    List<String> lines = new ArrayList<>(table.lines());
    lines.add("");
    lines.addAll(histogram(blocks));
    return lines;
  }

  @Override
  public ObjectNode json() {
    LongSummaryStatistics blocks = blocks();
    ObjectNode json = Report.object().put("erases", blocks.getSum());
    json.set(
        "blockWear",
        Json.meanAndMax(blocks.getAverage(), blocks.getMax()).put("min", blocks.getMin()));
    json.set(
        "cellWear", cells.map(wear -> Json.wear(wear).put("sinceErase", cellsSince)).orElse(null));
    badBlocks.forEach(json.putArray("badBlocks")::add);
    Arrays.stream(erases).forEach(json.putArray("blockErases")::add);
    return json;
  }

  private List<String> histogram(LongSummaryStatistics blocks) {
    long width = (blocks.getMax() - blocks.getMin()) / MOST_BARS + 1;
    long[] counts = new long[(int) ((blocks.getMax() - blocks.getMin()) / width) + 1];
    Arrays.stream(erases).forEach(wear -> counts[(int) ((wear - blocks.getMin()) / width)]++);
    long tallest = Arrays.stream(counts).max().orElseThrow();
    Table table = new Table("rrl");
    table.add("erases", "blocks", "");
    for (int bar = 0; bar < counts.length; bar++) {
      long from = blocks.getMin() + bar * width;
      table.add(
          Text.count(from) + (width == 1 ? "" : "-" + Text.count(from + width - 1)),
          Text.count(counts[bar]),
          "#".repeat((int) ((counts[bar] * LONGEST_BAR + tallest - 1) / tallest)));
    }
    return table.lines();
  }

  private LongSummaryStatistics blocks() {
    return Arrays.stream(erases).summaryStatistics();
  }

  private static String describe(Wear wear) {
    return "mean " + Text.decimal(wear.mean(), 2) + ", max " + Text.count(wear.max());
  }
}
