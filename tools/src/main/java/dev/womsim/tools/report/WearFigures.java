package dev.womsim.tools.report;

import dev.womsim.tools.chart.HeatMaps;
import dev.womsim.tools.chart.Histograms;
import dev.womsim.tools.page.Figure;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.survey.BlockMap;
import dev.womsim.tools.survey.CellMap;
import dev.womsim.tools.survey.CellSample;
import dev.womsim.tools.survey.Distribution;
import dev.womsim.tools.survey.Survey;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * The maps and histograms of equal chips, side by side.
 *
 * @param whyNoCells what the page says if the wear of cells was not counted
 */
public record WearFigures(List<Named> chips, String whyNoCells) {
  private static final String BLOCK_MAP = "block-wear-map";
  private static final String BLOCK_HISTOGRAM = "block-wear-histogram";
  private static final String CELL_MAP = "cell-wear-map";
  private static final String CELL_HISTOGRAM = "cell-wear-histogram";
  public static final List<String> NAMES =
      List.of(BLOCK_MAP, BLOCK_HISTOGRAM, CELL_MAP, CELL_HISTOGRAM);

  private static final String CYCLES = "erase cycles in which a cell was programmed";
  private static final int MOST_BARS = 40;
  private static final int LEAST_BARS = 5;

  /** A chip's survey, and its name, which may be empty if it stands alone. */
  public record Named(String name, Survey survey) {
    Survey.Cells cells() {
      return survey.cells().orElseThrow();
    }
  }

  public void addTo(Page page) {
    page.heading("Wear of blocks").figure(blockMap()).figure(blockHistogram());
    page.heading("Wear of cells");
    if (chips.get(0).survey().cells().isPresent()) {
      page.figure(cellMap()).figure(cellHistogram());
    } else {
      page.paragraph(whyNoCells);
    }
  }

  private Figure blockMap() {
    BlockMap map = chips.get(0).survey().blocks();
    boolean binned = map.blocksPerTile() > 1;
    return new Figure(
        BLOCK_MAP,
        new HeatMaps(
            "Erases of each block",
            "block within its row",
            map.blocksPerRow(),
            "row of " + Text.count(map.blocksPerRow(), "block"),
            map.rows().size(),
            binned ? "erases, mean of " + Text.count(map.blocksPerTile(), "block") : "erases",
            "bad",
            chips.stream()
                .map(chip -> new HeatMaps.Panel(chip.name(), chip.survey().blocks().rows()))
                .toList()),
        (binned
                ? "The map is binned: a tile is the mean of the good blocks among "
                    + Text.count(map.blocksPerTile())
                    + " neighbours."
                : "A tile is a block.")
            + " Block 0 is at the bottom left."
            + sharedScale());
  }

  private Figure cellMap() {
    CellMap map = chips.get(0).cells().map();
    boolean binned = map.cellsPerTile() * map.pagesPerTile() > 1;
    return new Figure(
        CELL_MAP,
        new HeatMaps(
            "Wear of the cells in the most erased block",
            "cell within its page",
            map.cellsPerPage(),
            "page",
            map.pages(),
            CYCLES + (binned ? ", mean of a tile" : ""),
            "",
            chips.stream().map(WearFigures::cellPanel).toList()),
        (binned
                ? "The map is binned: a tile is the mean of "
                    + about(map.cellsPerTile(), "cell")
                    + " in "
                    + (map.pagesPerTile() > 1 ? "each of " : "")
                    + about(map.pagesPerTile(), "page")
                    + "."
                : "A tile is a cell.")
            + (map.pagesRead() < map.pages() ? sampled(map.pagesRead(), map.pages()) : "")
            + " A page's spare area, if it has one, is at the right."
            + sharedScale());
  }

  private static HeatMaps.Panel cellPanel(Named chip) {
    CellMap map = chip.cells().map();
    return new HeatMaps.Panel(
        (chip.name().isEmpty() ? "" : chip.name() + ", ") + "block " + map.block(), map.rows());
  }

  private Figure blockHistogram() {
    Histograms chart =
        histograms(
            "Blocks by wear", "erases of a block", "blocks", chip -> chip.survey().blockWear());
    return new Figure(
        BLOCK_HISTOGRAM, chart, "All blocks count, bad ones too." + barWidth(chart, "erases"));
  }

  private Figure cellHistogram() {
    CellSample sample = chips.get(0).cells().sample();
    Histograms chart =
        histograms("Cells by wear", CYCLES, "cells", chip -> chip.cells().sample().wear());
    return new Figure(
        CELL_HISTOGRAM,
        chart,
        "Single cells of the whole chip, spare areas included."
            + barWidth(chart, "cycles")
            + (sample.pagesRead() < sample.pages()
                ? sampled(sample.pagesRead(), sample.pages())
                    + " The most worn cell may lie outside it."
                : ""));
  }

  private Histograms histograms(
      String title, String xLabel, String items, Function<Named, Distribution> wear) {
    long min = chips.stream().map(wear).mapToLong(Distribution::min).min().orElseThrow();
    long max = chips.stream().map(wear).mapToLong(Distribution::max).max().orElseThrow();
    long step = (max - min) / MOST_BARS + 1;
    // A lone bar would fill its panel, so it gets empty neighbours.
    long first = Math.max(0, min - Math.max(0, LEAST_BARS - (max - min + 1)) / 2);
    long bars = Math.max(LEAST_BARS, (max - first) / step + 1);
    return new Histograms(
        title,
        xLabel,
        "% of " + items,
        first,
        step,
        chips.stream()
            .map(
                chip ->
                    new Histograms.Panel(
                        chip.name(), List.of(shares(wear.apply(chip), first, step, bars))))
            .toList());
  }

  private static List<Double> shares(Distribution wear, long first, long step, long bars) {
    double percent = wear.total() / 100.0;
    return LongStream.range(0, bars)
        .mapToObj(bar -> wear.within(first + bar * step, first + (bar + 1) * step) / percent)
        .toList();
  }

  private String sharedScale() {
    return chips.size() > 1 ? " All maps share one colour scale." : "";
  }

  private static String barWidth(Histograms chart, String unit) {
    return chart.step() == 1 ? "" : " A bar is " + Text.count(chart.step()) + " " + unit + " wide.";
  }

  private static String sampled(int read, int pages) {
    return " The figure is made from a sample of "
        + Text.count(read)
        + " of the "
        + Text.count(pages, "page")
        + ", spread evenly.";
  }

  private static String about(double count, String noun) {
    return (count == Math.rint(count) ? "" : "about ") + Text.count(Math.round(count), noun);
  }
}
