package dev.womsim.tools.report.run;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Geometry;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.report.Pins;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.workload.Synthetic;
import java.util.stream.Collectors;

/** All that a run chose or took by default, as options. */
final class ResolvedOptions {
  private ResolvedOptions() {}

  static Pins of(Outcome outcome) {
    Setup setup = outcome.setup();
    Geometry geometry = setup.size().geometry();
    Pins pins =
        new Pins()
            .value(
                "--scheme",
                setup.schemes().stream().map(Scheme::name).collect(Collectors.joining(",")));
    if (setup.workload() instanceof Synthetic synthetic) {
      pins.value("--workload", synthetic.name());
    }
    setup
        .replay()
        .ifPresent(
            replay ->
                pins.value("--format", replay.summary().format())
                    .value("--addresses", Text.lowerCase(replay.addresses())));
    pins.value("--data", setup.dataName()).value("--churn", setup.churn());
    pins.value("--blocks", geometry.blocks())
        .value("--pages-per-block", geometry.pagesPerBlock())
        .value("--page-size", geometry.pageSize())
        .value("--spare-size", geometry.spareSize())
        .value("--logical-pages", setup.size().logicalPages())
        .dropping("--op")
        .value("--collector", setup.config().collector())
        .value("--wear-levelling", Text.lowerCase(setup.config().levelling()))
        .value("--placement", setup.config().placement())
        .value("--reserve", setup.config().reserve())
        .value("--fill", setup.size().fill().toPlainString())
        .toggle("--prefill", setup.phases().prefill())
        .value("--warmup", outcome.warmUp().writes());
    if (!setup.phases().untilWorn()) {
      pins.value("--writes", outcome.writes()).dropping("--loops");
    }
    return pins.value("--mode", setup.hasCells() ? "cells" : "counts")
        .value("--seed", setup.seed());
  }
}
