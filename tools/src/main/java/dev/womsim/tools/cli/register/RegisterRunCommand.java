package dev.womsim.tools.cli.register;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.registers.Design;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.ObjectType;
import dev.womsim.registers.Registers;
import dev.womsim.registers.check.Consistency;
import dev.womsim.registers.check.Operation;
import dev.womsim.registers.check.UndecidedException;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.registers.renewal.FlashBank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.cli.console.OutputKind;
import dev.womsim.tools.cli.console.TerminalProgress;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.cli.options.ReportOptions;
import dev.womsim.tools.contention.Baselines;
import dev.womsim.tools.contention.Contest;
import dev.womsim.tools.contention.Cost;
import dev.womsim.tools.contention.Plan;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.report.register.HistoryFile;
import dev.womsim.tools.report.register.RegisterRunReport;
import dev.womsim.tools.setup.Phases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code womsim register run}. */
@Command(
    name = "run",
    description = "Run an object on real threads, and compare its wear with two baselines.",
    footer = {
      "%n--json gives config, verified, lowerBound, assumptions and warnings, and these for"
          + " the object and each of its baselines: writes, unchangedWrites, reads; cellsUsed "
          + "(taken, whether set or not); programs, cellsProgrammed, erases, busySeconds; "
          + "cellsPerWrite and writesPerErase, which leave out unchanged writes; and the mean and"
          + " max of blockWear, cellWear, readSteps and writeSteps.",
      "%nA history has up to 20 million operations, in the order of their calls. Each has "
          + "process, op (read, write or increment), value, and the times call and return. A "
          + "snapshot's read is one number, with component 0 in the lowest bits, and a write of "
          + "'snapshot' is component x 2^M + value. A wider value than 48 bits appears as its "
          + "lowest 48, which determine the others; a read that is no such value appears as -1."
    })
final class RegisterRunCommand implements Callable<Integer> {
  private static final int LEAST_DEFAULT_PAGES = 8;
  private static final int MOST_DEFAULT_PAGES = 1024;
  private static final int SPARE_SIZE = 0;
  private static final long MAX_RECORDED = 20_000_000;

  enum Place {
    HEAP,
    FLASH
  }

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "NAME", description = "One of 'womsim register list'.")
  private String name = "";

  @Option(
      names = "--bits",
      paramLabel = "M",
      description =
          "Bits in a value, or in a counter's amount: up to 48 for most, 64 for 'wide', and 63 "
              + "for all of a snapshot (default: by algorithm).")
  private @Nullable Integer bits;

  @Option(
      names = "--writers",
      paramLabel = "W",
      description = "Writer threads, up to 64 (default: 4 if the algorithm allows).")
  private @Nullable Integer writers;

  @Option(
      names = "--active-writers",
      paramLabel = "A",
      description = "Writers that share the writes; the others stay idle (default: all).")
  private @Nullable Integer activeWriters;

  @Option(
      names = "--readers",
      paramLabel = "R",
      description =
          "Reader threads, up to 64. Each reads at most once for each write, and once at the "
              + "end (default: 2 if the algorithm allows).")
  private @Nullable Integer readers;

  @Option(
      names = "--writes",
      paramLabel = "N",
      description =
          "Writes of all writers together (default: 100000, or 10000 on rewritable registers).")
  private @Nullable Long writes;

  @Option(names = "--k", paramLabel = "K", description = RegisterCommand.K_HELP)
  private @Nullable Integer k;

  @Option(
      names = "--threshold",
      paramLabel = "T",
      description = "The sum at which 'threshold' reads 1 (default: half of what the run adds).")
  private @Nullable Long threshold;

  @Option(
      names = "--memory",
      paramLabel = "WHERE",
      description =
          "flash (default), which is a temporary image; or heap, where rewritable base "
              + "registers are plain variables that wear nothing.")
  private Place memory = Place.FLASH;

  @Option(
      names = "--blocks",
      paramLabel = "N",
      description =
          "Erase blocks that the object, or each base register, uses in turn (default: 4).")
  private int blocks = 4;

  @Option(
      names = "--pages-per-block",
      paramLabel = "N",
      description =
          "Pages in a block (default: 8 on ideal, else the chip's; doubled until the object "
              + "fits).")
  private @Nullable Integer pagesPerBlock;

  @Option(
      names = "--page-size",
      paramLabel = "B",
      description = "Bytes in a page (default: the chip's).")
  private @Nullable Integer pageSize;

  @Option(
      names = "--chip",
      paramLabel = "NAME",
      description =
          "ideal (default), nor, or a TOML file. The chip must have one bit a cell, and no NOP,"
              + " page order, program units, program failures or bit errors.")
  private String chipName = ChipChoice.DEFAULT;

  @Option(
      names = "--renew-every",
      paramLabel = "N",
      description =
          "Move the object to a fresh block after every N writes of each writer, even if it has"
              + " cells left. Not for objects on base registers.")
  private @Nullable Long renewEvery;

  @Option(
      names = "--history",
      paramLabel = "FILE",
      description = "Write all operations as JSON Lines.")
  private @Nullable Path history;

  @Option(
      names = "--verify",
      description =
          "Check the history against the algorithm's guarantee. The status is 1 if it fails, or"
              + " cannot be decided, which can happen from about 8 writers on.")
  private boolean verify;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "Seed of the values; the threads still interleave differently each time (default: 1).")
  private long seed = 1;

  @Mixin private final ReportOptions output = new ReportOptions();

  @Override
  public Integer call() throws IOException {
    List<Path> inputs = ChipChoice.fileOf(chipName).stream().toList();
    output.check(inputs, history, RegisterRunReport.FIGURES);
    if (history != null) {
      Given.require(!history.toString().equals("-"), "--history", history, "the name of a file");
      output.checkOwn("--history", history, OutputKind.HISTORY);
    }
    Plan plan = plan(Registers.named(name), ChipChoice.named(chipName));
    Progress progress = TerminalProgress.ifTerminal(spec.commandLine().getErr());
    Contest.Ended ended = Contest.run(plan, progress);
    if (history != null) {
      HistoryFile.write(history, plan.design().type(), ended.history());
    }
    Optional<String> violation = verify ? doubtAbout(plan, ended.history()) : Optional.empty();
    List<Cost> baselines = Baselines.run(plan, ended.cost().changingWrites(), progress);
    return output.print(new RegisterRunReport(plan, ended.cost(), baselines, verify, violation));
  }

  private static Optional<String> doubtAbout(Plan plan, List<Operation> history) {
    Consistency claim = plan.design().consistency();
    try {
      return claim
          .violationIn(history, plan.design().type().specification(plan.dimensions()))
          .map(
              cause ->
                  "the history is not "
                      + claim.label()
                      + ": "
                      + cause
                      + "; save it with --history");
    } catch (UndecidedException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private Plan plan(Design design, ChipChoice chip) {
    long total =
        Given.within("--writes", writes, 1, Phases.MAX_WRITES)
            .orElse(design.isConstruction() ? 10_000 : 100_000);
    Dimensions dimensions = dimensions(design, total);
    // Refused here if its reads do not fit a history's numbers, and not after the run.
    design.type().specification(dimensions);
    boolean recorded = verify || history != null;
    long mostRecorded = MAX_RECORDED / (1 + dimensions.readers());
    Given.require(
        !recorded || total <= mostRecorded,
        "--writes",
        total,
        "at most " + mostRecorded + " with a history of these readers");
    Given.require(
        renewEvery == null || !design.isConstruction(),
        "--renew-every",
        String.valueOf(renewEvery),
        "it with an object on write-once cells");
    Given.within("--blocks", Integer.valueOf(blocks), 2, 1 << 16);
    return new Plan(
        design,
        dimensions,
        chip.profile().withGeometry(geometry(design, dimensions, chip.profile())),
        chip.datasheet(),
        blocks,
        total,
        Given.within("--active-writers", activeWriters, 1, dimensions.writers())
            .orElse(dimensions.writers()),
        Given.within("--renew-every", renewEvery, 1, Long.MAX_VALUE),
        memory == Place.FLASH,
        recorded,
        seed);
  }

  private Dimensions dimensions(Design design, long total) {
    Dimensions defaults = design.defaults();
    int writing = Objects.requireNonNullElse(writers, defaults.writers());
    Dimensions dimensions =
        Dimensions.of(
                Objects.requireNonNullElse(bits, defaults.bits()),
                writing,
                Objects.requireNonNullElse(readers, defaults.readers()))
            .withK(RegisterCommand.k(design, k, defaults.k(), writing));
    if (design.type() != ObjectType.THRESHOLD) {
      Given.require(
          threshold == null, "--threshold", String.valueOf(threshold), "it with 'threshold' alone");
      return dimensions;
    }
    long half = Math.max(1, (long) (total / 4.0 * (double) (dimensions.largest() + 1)));
    return dimensions.withThreshold(Objects.requireNonNullElse(threshold, half));
  }

  private Geometry geometry(Design design, Dimensions dimensions, Profile profile) {
    int size = Objects.requireNonNullElse(pageSize, profile.geometry().pageSize());
    BankLayout layout =
        design.isConstruction() ? design.construct(dimensions).layout() : new BankLayout();
    BankLayout onFlash = memory == Place.FLASH ? layout : new BankLayout();
    int chipBlocks = Math.max(blocks, FlashBank.blocksFor(onFlash, blocks));
    BankLayout sample = onFlash.oneOfEachKind();
    OptionalInt given = Given.within("--pages-per-block", pagesPerBlock, 1, 1 << 16);
    long pages =
        RegisterCommand.firstThatFits(
            given.orElse(
                profile.name().equals(ChipChoice.DEFAULT)
                    ? LEAST_DEFAULT_PAGES
                    : profile.geometry().pagesPerBlock()),
            given.orElse(MOST_DEFAULT_PAGES),
            tried -> {
              try (Chip chip =
                  Chips.onHeap(
                      profile.withGeometry(
                          new Geometry(2 + 2 * sample.size(), (int) tried, size, SPARE_SIZE)))) {
                // The append log's entry is the largest thing that a baseline stores.
                TooFewCellsException.require(
                    Math.max(Long.SIZE, dimensions.bits() + 1), chip.cellsOf(0).count());
                if (design.isConstruction()) {
                  new FlashBank(chip, 2, sample, dimensions.processes());
                } else {
                  design.open(chip, 0, 2, dimensions);
                }
              }
            });
    return new Geometry(chipBlocks, (int) pages, size, SPARE_SIZE);
  }
}
