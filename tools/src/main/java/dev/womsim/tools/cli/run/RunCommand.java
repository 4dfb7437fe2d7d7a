package dev.womsim.tools.cli.run;

import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.chip.Shape;
import dev.womsim.tools.cli.console.Destinations;
import dev.womsim.tools.cli.console.TerminalProgress;
import dev.womsim.tools.cli.options.CapacityOptions;
import dev.womsim.tools.cli.options.ChipOptions;
import dev.womsim.tools.cli.options.FaultOptions;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.cli.options.PolicyOptions;
import dev.womsim.tools.cli.options.ReportOptions;
import dev.womsim.tools.cli.options.ShapeOptions;
import dev.womsim.tools.experiment.Progress;
import dev.womsim.tools.report.run.RunReport;
import dev.womsim.tools.setup.Controls;
import dev.womsim.tools.setup.Counting;
import dev.womsim.tools.setup.DriveSize;
import dev.womsim.tools.setup.KeptImage;
import dev.womsim.tools.setup.Phases;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.setup.Sizing;
import dev.womsim.tools.trace.Trace;
import dev.womsim.tools.trace.TraceSummary;
import dev.womsim.tools.trace.binary.Recording;
import dev.womsim.tools.workload.DataModel;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Synthetic;
import dev.womsim.tools.workload.Workload;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
    description =
        "Replay a trace or a synthetic workload under several schemes, and compare their wear.")
public final class RunCommand implements Callable<Integer> {
  private static final String DEFAULT_DATA = "ratio:0.6";
  private static final BigDecimal LEAST_FILL = new BigDecimal("0.001");
  private static final int LEAST_PAGE_SIZE = 64;

  @Spec private CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "TRACE", description = TraceOptions.HELP)
  private @Nullable Path trace;

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      order = 1,
      description =
          "Without a trace: uniform (default), sequential, zipf:THETA or hotcold:PAGES/WRITES.")
  private @Nullable String workload;

  @Option(
      names = "--addresses",
      paramLabel = "HOW",
      order = 3,
      description =
          "compact (default) keeps only the pages that the trace writes; raw keeps its addresses.")
  private Replay.@Nullable Addresses addresses;

  @Option(
      names = "--data",
      paramLabel = "MODEL",
      order = 10,
      description =
          "Page contents: random, zeros, ratio:R (LZ4 shrinks them to R) or file:PATH (default: "
              + DEFAULT_DATA
              + ").")
  private @Nullable String data;

  @Option(
      names = "--churn",
      paramLabel = "F",
      order = 11,
      description = "Share of its bytes that an overwrite changes (default: 1).")
  private @Nullable Double churn;

  @Option(
      names = "--fill",
      paramLabel = "SHARE",
      order = 25,
      description =
          "Share of the logical pages that hold data; the rest are never written (default: 1).")
  private @Nullable BigDecimal fill;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 42,
      description = "Seed of addresses, data and faults (default: 1).")
  private long seed = 1;

  @Option(
      names = "--image",
      paramLabel = "FILE",
      order = 44,
      description =
          "Leave the chip of the last scheme named in an image. To replace a file, add --force.")
  private @Nullable Path image;

  @Mixin private final SchemeOptions schemeOptions = new SchemeOptions();
  @Mixin private final ChipOptions chipOptions = new ChipOptions();
  @Mixin private final FaultOptions faultOptions = new FaultOptions();
  @Mixin private final CapacityOptions capacityOptions = new CapacityOptions();
  @Mixin private final PolicyOptions policyOptions = new PolicyOptions();
  @Mixin private final TraceOptions traceOptions = new TraceOptions();
  @Mixin private final ShapeOptions shapeOptions = new ShapeOptions();
  @Mixin private final PhaseOptions phaseOptions = new PhaseOptions();
  @Mixin private final ModeOptions modeOptions = new ModeOptions();
  @Mixin private final ReportOptions output = new ReportOptions();

  @Override
  public Integer call() throws IOException {
    modeOptions.check();
    modeOptions.requireCellsIf(image != null, "--image");
    output.check(inputs(), image, RunReport.FIGURES);
    if (image != null) {
      Destinations.requireWritable("--image", image, inputs());
    }
    Progress progress = TerminalProgress.ifTerminal(spec.commandLine().getErr());
    Setup setup = Controls.withRivals(setup(), schemeOptions.addsControls());
    setup
        .replay()
        .ifPresent(
            replay ->
                replay
                    .forewarnings(
                        setup.phases().writes().isPresent() && setup.phases().warmup().isPresent())
                    .forEach(output::warnNow));
    return output.print(new RunReport(WatchedExperiment.run(setup, progress)));
  }

  Setup setup() throws IOException {
    // Refuses a wrong name before a long trace is read.
    schemeOptions.named(scheme -> true);

    double share = Objects.requireNonNullElse(churn, 1.0);
    Given.require(share >= 0 && share <= 1, "--churn", share, "a share from 0 to 1");
    BigDecimal filled = Objects.requireNonNullElse(fill, BigDecimal.ONE);
    Given.require(
        filled.compareTo(LEAST_FILL) >= 0 && filled.compareTo(BigDecimal.ONE) <= 0,
        "--fill",
        filled,
        "a share from " + LEAST_FILL + " to 1, such as 0.75");
    policyOptions.config(seed, 1);
    ChipChoice chip = phaseOptions.wearingOut(chipOptions.choice());
    OptionalInt pageSize = shapeOptions.pageSize(chip, LEAST_PAGE_SIZE);

    Workload load = trace == null ? synthetic() : replay(trace, pageSize);
    DriveConfig config = policyOptions.config(seed, load.hints());
    Shape shape =
        shapeOptions.shape(
            chip,
            load instanceof Replay replay
                ? replay.summary().pageSize()
                : pageSize.orElse(TraceSummary.DEFAULT_PAGE_SIZE),
            faultOptions.faults(seed));
    Profile anySize = shape.with(shape.faults().badBlocks() + 1);
    modeOptions.check(anySize);
    Predicate<Scheme> isHeld = scheme -> Controls.obstacleOn(anySize, scheme).isEmpty();
    List<Scheme> named = schemeOptions.named(isHeld);
    Sizing.requireRoomForParity(anySize, named);
    List<Scheme> rows = schemeOptions.addsControls() ? Controls.withOwn(named, anySize) : named;
    DriveSize size =
        new Sizing(shape, capacityOptions.capacity(), filled, config, rows).choose(load);
    // What a recording leaves unwritten was zeros on a fresh drive.
    boolean recorded =
        load instanceof Replay replay && replay.summary().format().equals(Recording.NAME);
    String dataName = Objects.requireNonNullElse(data, recorded ? "zeros" : DEFAULT_DATA);
    Phases phases = phaseOptions.phases(load, size.chip());
    modeOptions.requireCellsIf(phases.powerCut().isPresent(), "--power-cut");

    boolean needsData =
        data != null
            || !modeOptions.counts()
            || rows.stream().anyMatch(Counting::dependsOnContents);
    DataModel model = DataModel.named(needsData ? dataName : "zeros", shape.pageSize());
    boolean force = output.isForced() || (image != null && Destinations.isEmptyFile(image));
    return new Setup(
        load,
        dataName,
        model,
        share,
        schemeOptions.lineup(rows, isHeld.and(scheme -> size.fits(scheme, config))),
        size,
        chip.datasheet(),
        config,
        phases,
        seed,
        !modeOptions.counts(),
        modeOptions.cellWear(),
        modeOptions.verify(),
        output.wantsFigures(),
        modeOptions.storage(),
        Optional.ofNullable(image)
            .map(file -> new KeptImage(file, named.get(named.size() - 1).name(), force)));
  }

  private Workload synthetic() {
    if (addresses != null || traceOptions.isGiven()) {
      throw new IllegalArgumentException(
          "--addresses, --format, --unit, --device, --action, --skip-bad-lines, --member, and --columns with its companions are about a trace: give one, or leave them out");
    }
    return Synthetic.named(Objects.requireNonNullElse(workload, "uniform"));
  }

  private Workload replay(Path file, OptionalInt pageSize) throws IOException {
    Given.notBoth("a trace", file, "--workload", workload);
    return new Replay(
        traceOptions.scan(file, pageSize),
        Objects.requireNonNullElse(addresses, Replay.Addresses.COMPACT));
  }

  private List<Path> inputs() {
    Stream<Path> dataFile =
        Stream.ofNullable(data)
            .filter(name -> name.startsWith(DataModel.FILE))
            .map(name -> Path.of(name.substring(DataModel.FILE.length())));
    return Stream.of(
            Stream.ofNullable(trace).map(Trace::filesOf).flatMap(List::stream),
            dataFile,
            chipOptions.inputs(),
            schemeOptions.inputs())
        .flatMap(files -> files)
        .toList();
  }
}
