package dev.womsim.tools.cli.run;

import dev.womsim.tools.api.Experiment;
import dev.womsim.tools.api.Results;
import dev.womsim.tools.cli.console.Destinations;
import dev.womsim.tools.cli.console.Flags;
import dev.womsim.tools.cli.console.Timed;
import dev.womsim.tools.cli.options.CapacityOptions;
import dev.womsim.tools.cli.options.ChipOptions;
import dev.womsim.tools.cli.options.FaultOptions;
import dev.womsim.tools.cli.options.PolicyOptions;
import dev.womsim.tools.cli.options.ReportOptions;
import dev.womsim.tools.cli.options.ShapeOptions;
import dev.womsim.tools.report.run.RunReport;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.setup.RunSettings;
import dev.womsim.tools.workload.Replay;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code womsim run}. */
@Command(
    name = "run",
    footer = {
      "",
      "A run that will take over a minute says so on standard error, with a quicker command.",
      "Exit status: 0 if done, 1 if the chip refused or a check failed, 2 for bad usage or input."
    },
    description =
        "Replay a trace or a synthetic workload under several schemes, and compare their wear.")
public final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "TRACE", description = TraceOptions.HELP)
  @Nullable Path trace;

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      order = 1,
      description =
          "Which pages are written, without a trace: uniform (default), sequential, zipf:THETA (0 to 10), or hotcold:PAGES/WRITES such as hotcold:20/80.")
  @Nullable String workload;

  @Option(
      names = "--addresses",
      paramLabel = "HOW",
      order = 3,
      description =
          "compact (default) keeps only the pages that the trace writes; raw keeps its addresses.")
  Replay.@Nullable Addresses addresses;

  @Option(
      names = "--data",
      paramLabel = "MODEL",
      order = 10,
      description =
          "Page contents: random, zeros, ratio:R (LZ4 shrinks them to R) or file:PATH (default: "
              + RunSettings.DEFAULT_DATA
              + "; zeros for a recording). A trace with contents uses this for the prefill alone.")
  @Nullable String data;

  @Option(
      names = "--churn",
      paramLabel = "F",
      order = 11,
      description = "Share of its bytes that an overwrite changes (default: 1).")
  @Nullable Double churn;

  @Option(
      names = "--fill",
      paramLabel = "SHARE",
      order = 25,
      description =
          "Share of the logical pages that hold data, from 0.001; the rest are never written. A trace's drive grows so that its pages are that share (default: 1).")
  @Nullable BigDecimal fill;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 42,
      description =
          "Seed of addresses, data and faults. The same options give the same results, on any number of cores (default: 1).")
  @Nullable Long seed;

  @Option(
      names = "--image",
      paramLabel = "FILE",
      order = 44,
      description =
          "Leave the chip of the last scheme named in an image file. To replace a file, add --force.")
  @Nullable Path image;

  @Mixin final SchemeOptions schemeOptions = new SchemeOptions();
  @Mixin final ChipOptions chipOptions = new ChipOptions();
  @Mixin final FaultOptions faultOptions = new FaultOptions();
  @Mixin final CapacityOptions capacityOptions = new CapacityOptions();
  @Mixin final PolicyOptions policyOptions = new PolicyOptions();
  @Mixin final TraceOptions traceOptions = new TraceOptions();
  @Mixin final ShapeOptions shapeOptions = new ShapeOptions();
  @Mixin final PhaseOptions phaseOptions = new PhaseOptions();
  @Mixin final ModeOptions modeOptions = new ModeOptions();
  @Mixin private final ReportOptions output = new ReportOptions();

  @Spec
  void groupHelp(CommandSpec command) {
    RunHelp.install(command);
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = settings();
    List<Path> inputs = new RunSettings(settings).inputs();
    output.check(inputs, image, RunReport.FIGURES);
    if (image != null) {
      Destinations.requireWritable("--image", image, inputs);
    }
    Experiment.Builder builder = Experiment.builder().clock(Timed.clockOf(spec));
    settings.forEach((setting, value) -> builder.set(setting.name(), value));
    Experiment experiment = builder.build();
    Results results;
    try (RunConsole console = new RunConsole(spec, experiment, output::warnNow)) {
      results = experiment.run(console);
    }
    return output.print(((RunReport.Source) results).report().worded(Flags::respell));
  }

  private Settings settings() throws IOException {
    Settings given =
        Flags.settingsOf(spec, RunSettings.ALL)
            .with(RunSettings.SURVEY, output.wantsFigures())
            .with(
                RunSettings.FORCE,
                output.isForced() || (image != null && Destinations.isEmptyFile(image)));
    return trace == null ? given : given.with(RunSettings.TRACE, trace);
  }
}
