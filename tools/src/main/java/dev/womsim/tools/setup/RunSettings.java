package dev.womsim.tools.setup;

import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.chip.ChipSettings;
import dev.womsim.tools.chip.Shape;
import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.trace.Trace;
import dev.womsim.tools.trace.TraceSettings;
import dev.womsim.tools.trace.TraceSummary;
import dev.womsim.tools.trace.binary.Recording;
import dev.womsim.tools.trace.request.Reading;
import dev.womsim.tools.workload.DataModel;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Synthetic;
import dev.womsim.tools.workload.Workload;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** All the settings of a run, and the way from them to its {@link Setup}. */
public record RunSettings(Settings given) {
  public static final Setting<Path> TRACE = Setting.of("trace", Path.class);
  public static final Setting<String> WORKLOAD = Setting.of("workload", String.class);
  public static final Setting<Replay.Addresses> ADDRESSES =
      Setting.of("addresses", Replay.Addresses.class);
  public static final Setting<String> DATA = Setting.of("data", String.class);
  public static final Setting<Double> CHURN = Setting.of("churn", Double.class);
  public static final Setting<BigDecimal> FILL = Setting.of("fill", BigDecimal.class);
  public static final Setting<Long> SEED = Setting.of("seed", Long.class);
  public static final Setting<Path> IMAGE = Setting.of("image", Path.class);

  /** Whether the image may replace a file. */
  public static final Setting<Boolean> FORCE = Setting.of("force", Boolean.class);

  /** Whether results keep pictures of their wear, for the figures of a page. */
  public static final Setting<Boolean> SURVEY = Setting.of("survey", Boolean.class);

  /** A workload made in Java, in place of a name. */
  public static final Setting<Synthetic> OWN_WORKLOAD = Setting.of("workload", Synthetic.class);

  /** Those that can be given by name. */
  public static final List<Setting<?>> ALL =
      Stream.of(
              List.<Setting<?>>of(
                  TRACE, WORKLOAD, ADDRESSES, DATA, CHURN, FILL, SEED, IMAGE, FORCE, SURVEY),
              SchemeSettings.ALL,
              ChipSettings.ALL,
              PolicySettings.ALL,
              TraceSettings.ALL,
              PhaseSettings.ALL,
              ModeSettings.ALL)
          .flatMap(List::stream)
          .toList();

  public static final String DEFAULT_DATA = "ratio:0.6";

  private static final BigDecimal LEAST_FILL = new BigDecimal("0.001");
  private static final int LEAST_PAGE_SIZE = 64;

  /** Returns the files that the run reads. */
  public List<Path> inputs() {
    Stream<Path> dataFile =
        given.find(DATA).stream()
            .filter(name -> name.startsWith(DataModel.FILE))
            .map(name -> Path.of(name.substring(DataModel.FILE.length())));
    return Stream.of(
            given.find(TRACE).stream().map(Trace::filesOf).flatMap(List::stream),
            dataFile,
            new ChipSettings(given).inputs(),
            new SchemeSettings(given).inputs())
        .flatMap(files -> files)
        .toList();
  }

  /** Reads a trace, for pages of a given size or else of its own. */
  public interface Scanner {
    TraceSummary scan(Trace trace, OptionalInt pageSize) throws IOException;
  }

  /** Returns the workload. What else is plainly wrong is refused before a long trace is read. */
  public Workload workload(Scanner scanner) throws IOException {
    new SchemeSettings(given).named(scheme -> true);
    churn();
    fill();
    new PolicySettings(given).config(seed(), 1);
    ChipChoice chip = chip();
    new ModeSettings(given).check(chip.profile());
    OptionalInt pageSize = new ChipSettings(given).pageSize(chip, LEAST_PAGE_SIZE);
    Reading reading = new TraceSettings(given).reading();
    Path trace = given.orNull(TRACE);
    if (trace == null) {
      if (given.has(ADDRESSES) || !reading.equals(Reading.USUAL)) {
        throw new IllegalArgumentException(
            "`addresses`, `format`, `unit`, `device`, `action`, `skip-bad-lines`, `member`, `columns` and the other table options are about a trace: give one, or leave them out");
      }
      return given
          .find(OWN_WORKLOAD)
          .orElseGet(() -> Synthetic.named(given.get(WORKLOAD, "uniform")));
    }
    if (given.has(WORKLOAD) || given.has(OWN_WORKLOAD)) {
      throw new IllegalArgumentException(
          "a trace and `workload` exclude each other: leave one out");
    }
    return new Replay(
        scanner.scan(new Trace(trace, reading), pageSize),
        given.get(ADDRESSES, Replay.Addresses.COMPACT));
  }

  /** Chooses all that is left open, and adds the controls. */
  public Setup setUp(Workload load) throws IOException {
    SchemeSettings schemes = new SchemeSettings(given);
    ModeSettings mode = new ModeSettings(given);
    ChipChoice chip = chip();
    DriveConfig config = new PolicySettings(given).config(seed(), load.hints());
    Shape shape = shape(chip, load);
    Profile anySize = shape.with(shape.faults().badBlocks() + 1);
    mode.check(anySize);
    Predicate<Scheme> isHeld = scheme -> Controls.obstacleOn(anySize, scheme).isEmpty();
    List<Scheme> named = schemes.named(isHeld);
    Sizing.requireRoomForParity(anySize, named);
    List<Scheme> rows = schemes.addsControls() ? Controls.withOwn(named, anySize) : named;
    DriveSize size =
        new Sizing(shape, new ChipSettings(given).capacity(), fill(), config, rows).choose(load);
    Phases phases = new PhaseSettings(given).phases(load, size.chip());
    DataModel data = DataModel.named(dataName(load), shape.pageSize());
    String last = named.get(named.size() - 1).name();
    Optional<KeptImage> image =
        given.find(IMAGE).map(file -> new KeptImage(file, last, given.isOn(FORCE)));
    Setup setup =
        new Setup(
            given,
            new Setup.Writes(load, dataName(load), data, churn()),
            new Setup.Target(size, chip.datasheet(), config, image),
            phases,
            schemes.listOf(rows, isHeld.and(scheme -> size.fits(scheme, config))));
    if (!mode.hasCells()
        && setup.mayHaveErasedParts()
        && size.chip().faults().programFailures() > 0) {
      throw new IllegalArgumentException(
          "`mode` counts cannot tell which programs fail with these contents and no spare area: use `mode` cells, or `data` random");
    }
    return Controls.withRivals(setup, schemes.addsControls());
  }

  /** Returns what these settings ask for that counts mode refuses. */
  public List<CellsOnly> needsOfCells() throws IOException {
    return CellsOnly.in(given, chip().profile().withFaults(new ChipSettings(given).faults(seed())));
  }

  /** Returns the same run in counts mode, less what needs cells. */
  public Settings inCountsMode() throws IOException {
    List<CellsOnly> needs = needsOfCells();
    return needs.isEmpty()
        ? given.with(ModeSettings.MODE, ModeSettings.Mode.COUNTS)
        : new RunSettings(needs.get(0).removal().apply(given)).inCountsMode();
  }

  long seed() {
    return given.get(SEED, 1L);
  }

  private double churn() {
    double share = given.get(CHURN, 1.0);
    CHURN.require(share >= 0 && share <= 1, share, "a share from 0 to 1");
    return share;
  }

  /** What a recording leaves unwritten was zeros on a fresh drive. */
  private String dataName(Workload load) {
    boolean recorded =
        load instanceof Replay replay && replay.summary().format().equals(Recording.NAME);
    return given.get(DATA, recorded ? "zeros" : DEFAULT_DATA);
  }

  private BigDecimal fill() {
    BigDecimal share = given.get(FILL, BigDecimal.ONE);
    FILL.require(
        share.compareTo(LEAST_FILL) >= 0 && share.compareTo(BigDecimal.ONE) <= 0,
        share,
        "a share from " + LEAST_FILL + " to 1, such as 0.75");
    return share;
  }

  private ChipChoice chip() throws IOException {
    return new PhaseSettings(given).wearingOut(new ChipSettings(given).choice());
  }

  private Shape shape(ChipChoice chip, Workload load) {
    ChipSettings settings = new ChipSettings(given);
    int pageSize =
        load instanceof Replay replay
            ? replay.summary().pageSize()
            : settings.pageSize(chip, LEAST_PAGE_SIZE).orElse(TraceSummary.DEFAULT_PAGE_SIZE);
    return settings.shape(chip, pageSize, settings.faults(seed()));
  }
}
