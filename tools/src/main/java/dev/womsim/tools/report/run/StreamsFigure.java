package dev.womsim.tools.report.run;

import dev.womsim.tools.chart.Histograms;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.page.Figure;
import dev.womsim.tools.survey.BlockUse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The blocks of each scheme's drive, by valid share and stream. */
final class StreamsFigure {
  static final String NAME = "valid-share";

  /** There are no more colours, so further streams join the last. */
  private static final int MOST_LAYERS = 7;

  private StreamsFigure() {}

  static Figure of(Outcome outcome) {
    int streams = outcome.setup().config().streams();
    int layers = Math.min(streams, MOST_LAYERS);
    List<String> names =
        IntStream.range(0, streams == 1 ? 0 : layers)
            .mapToObj(
                layer ->
                    "stream " + layer + (layer == layers - 1 && streams > layers ? " and up" : ""))
            .toList();
    return new Figure(
        NAME,
        new Histograms(
            "Blocks by valid share" + (streams == 1 ? "" : " and stream"),
            "valid data in the block (%)",
            "% of blocks",
            0,
            100 / BlockUse.BINS,
            names,
            outcome.results().stream().map(result -> panel(result, layers)).toList()),
        "Open and full blocks at the end of the run. GC is cheap where most are nearly full, and its victims nearly empty.");
  }

  private static Histograms.Panel panel(Result result, int layers) {
    List<List<Double>> streams = result.blockUse().orElseThrow().percentages();
    List<List<Double>> stack = new ArrayList<>(streams.subList(0, layers - 1));
    stack.add(
        IntStream.range(0, BlockUse.BINS)
            .mapToObj(
                bin -> streams.stream().skip(layers - 1L).mapToDouble(bins -> bins.get(bin)).sum())
            .toList());
    return new Histograms.Panel(result.scheme().name(), stack);
  }
}
