package dev.womsim.tools.report.image;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.device.wear.CellWear;
import dev.womsim.device.wear.Wear;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.report.Illustrated;
import dev.womsim.tools.report.Json;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.report.WearFigures;
import dev.womsim.tools.survey.Survey;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The report of {@code image wear}.
 *
 * @param cellsSince the erases that the chip had made when it began to count the wear of cells
 * @param survey present if there is to be a page
 */
@SuppressWarnings("ArrayRecordComponent") // One long for each block, and never compared.
public record ImageWearReport(
    Path image,
    Profile profile,
    long[] erases,
    List<Integer> badBlocks,
    Optional<Wear> cells,
    long cellsSince,
    Optional<Survey> survey)
    implements Illustrated {
  /** The names of all figures that the page can have. */
  public static final List<String> FIGURES = WearFigures.NAMES;

  private static final int MOST_BARS = 10;
  private static final int LONGEST_BAR = 50;

  public static ImageWearReport of(Path image, Chip chip, boolean surveyed) {
    int blocks = chip.geometry().blocks();
    CellWear cells = chip.cellWear();
    long[] erases = IntStream.range(0, blocks).mapToLong(chip::blockWear).toArray();
    return new ImageWearReport(
        image,
        chip.profile(),
        erases,
        IntStream.range(0, blocks).filter(chip::isBad).boxed().toList(),
        cells.isCounting() ? Optional.of(cells.summary()) : Optional.empty(),
        cells.isCounting() ? cells.countedSince() : 0,
        surveyed ? Optional.of(Survey.of(chip, erases)) : Optional.empty());
  }

  @Override
  public List<String> lines() {
    Table table = new Table("ll");
    facts().forEach(table::add);
    List<String> lines = new ArrayList<>(table.lines());
    lines.add("");
    lines.addAll(histogram());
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

  @Override
  public Page page() {
    return new ImageWearPage(this).page();
  }

  /** Makes each block's row on demand, since there can be millions. */
  @Override
  public Iterable<ObjectNode> rows() {
    return new AbstractList<>() {
      @Override
      public int size() {
        return erases.length;
      }

      @Override
      public ObjectNode get(int block) {
        return Report.object()
            .put("image", image.toString())
            .put("block", block)
            .put("erases", erases[block])
            .put("bad", Collections.binarySearch(badBlocks, block) >= 0);
      }
    };
  }

  Map<String, String> facts() {
    long endurance = profile.rules().endurance();
    LongSummaryStatistics blocks = blocks();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("erases", Text.count(blocks.getSum()));
    facts.put(
        "block wear",
        "min "
            + Text.count(blocks.getMin())
            + ", "
            + describe(new Wear(blocks.getAverage(), blocks.getMax()))
            + (endurance == Rules.UNLIMITED
                ? ""
                : ", of an endurance of " + Text.count(endurance)));
    facts.put(
        "cell wear",
        cells.map(ImageWearReport::describe).orElse("not counted")
            + (cellsSince == 0
                ? ""
                : ", over the last " + Text.count(blocks.getSum() - cellsSince, "erase")));
    facts.put("bad blocks", Text.count(badBlocks.size()));
    return facts;
  }

  List<String> histogram() {
    LongSummaryStatistics blocks = blocks();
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

  LongSummaryStatistics blocks() {
    return Arrays.stream(erases).summaryStatistics();
  }

  private static String describe(Wear wear) {
    return "mean " + Text.decimal(wear.mean(), 2) + ", max " + Text.count(wear.max());
  }
}
