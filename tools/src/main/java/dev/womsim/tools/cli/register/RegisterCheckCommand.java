package dev.womsim.tools.cli.register;

import dev.womsim.registers.Design;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.Liveness;
import dev.womsim.registers.Registers;
import dev.womsim.registers.Starvation;
import dev.womsim.registers.check.Checker;
import dev.womsim.registers.check.Consistency;
import dev.womsim.registers.check.Script;
import dev.womsim.registers.check.Verdict;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.rewritable.Strength;
import dev.womsim.tools.cli.console.Output;
import dev.womsim.tools.cli.console.TerminalProgress;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.contention.RegisterSizing;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.report.register.CheckReport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code womsim register check}. */
@Command(
    name = "check",
    description = "Search for an interleaving of steps that breaks an algorithm's guarantee.",
    footer = {
      "%nIn a schedule, 0x3,1 is three steps of process 0 and one of process 1; 2:1 is a "
          + "step of process 2 that gets the second of its possible answers. In a timeline with "
          + "renewals, r0 is twice the generation, plus one while writes are locked out; r1 to "
          + "r16 mark where each process is; and r17 is the lock.",
      "%n--json gives register, consistency, schedules (followed to their end or into a "
          + "known state), exhaustive, violation (null, or the schedule), cause, command, "
          + "timeline, renewEvery, starvation (null, or starved, readSteps and writeSteps), and "
          + "cases, with the figures for each script."
    })
final class RegisterCheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "NAME", description = "One of 'womsim register list'.")
  private String name = "";

  @Option(
      names = "--consistency",
      paramLabel = "CONDITION",
      description =
          "linearizable, regular, monotone, probabilistic or agreement (default: what the algorithm claims).")
  private @Nullable Consistency consistency;

  @Option(
      names = "--script",
      paramLabel = "OPS",
      description =
          "Each process's operations, writers first: in w2/w1/r,r one writes 2, one writes 1, "
              + "and one reads twice. Up to 16 processes of 16 operations (default: a few scripts "
              + "that suit the algorithm).")
  private @Nullable String script;

  @Option(
      names = "--writers",
      paramLabel = "W",
      description = "Make a random script with W writers (default: 2).")
  private @Nullable Integer writers;

  @Option(
      names = "--readers",
      paramLabel = "R",
      description = "Make a random script with R readers (default: 1).")
  private @Nullable Integer readers;

  @Option(
      names = "--writes",
      paramLabel = "N",
      description = "Make a random script with N writes for each writer (default: 2).")
  private @Nullable Integer writes;

  @Option(
      names = "--reads",
      paramLabel = "N",
      description = "Make a random script with N reads for each reader (default: 2).")
  private @Nullable Integer reads;

  @Option(names = "--bits", paramLabel = "M", description = "Bits in a value (default: a few).")
  private @Nullable Integer bits;

  @Option(
      names = "--cells",
      paramLabel = "N",
      description =
          "Cells of memory. With few, writes run out of them (default: enough for the script).")
  private @Nullable Long cells;

  @Option(names = "--k", paramLabel = "K", description = RegisterCommand.K_HELP)
  private @Nullable Integer k;

  @Option(
      names = "--base",
      paramLabel = "STRENGTH",
      description =
          "Make all rewritable base registers safe (up to 8 bits), regular or atomic. Those "
              + "with several writers stay atomic (default: as in the paper).")
  private @Nullable Strength base;

  @Option(
      names = "--states",
      paramLabel = "N",
      description = "States after which a systematic search gives up (default: 500000).")
  private @Nullable Long states;

  @Option(
      names = "--schedules",
      paramLabel = "N",
      description = "Random schedules, if the search is not exhaustive (default: 5000).")
  private @Nullable Integer schedules;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of random schedules and values (default: 1).")
  private long seed = 1;

  @Option(
      names = "--schedule",
      paramLabel = "STEPS",
      description = "Run only this schedule of --script.")
  private @Nullable String schedule;

  @Option(
      names = "--renew-every",
      paramLabel = "N",
      description =
          "Also check the moves to fresh cells: when cells run out, and after every N writes of"
              + " a writer, from 1 to 16.")
  private @Nullable Integer renewEvery;

  @Option(
      names = "--wait-free",
      description =
          "Require each operation to end even though other writers keep overtaking it (default:"
              + " with the default scripts, if the algorithm claims to be wait-free).")
  private boolean waitFree;

  @Mixin private final Output output = new Output();

  @Override
  public Integer call() throws IOException {
    output.check(List.of());
    Design design = Registers.named(name);
    Consistency condition = Objects.requireNonNullElse(consistency, design.consistency());
    Given.within("--renew-every", renewEvery, 1, Script.LIMIT);
    Given.notBoth("--renew-every", renewEvery, "--base", base);
    List<Design.Case> cases = cases(design);
    List<CheckReport.Checked> checked = new ArrayList<>();
    Progress progress = TerminalProgress.ifTerminal(spec.commandLine().getErr());
    progress.begin("scripts", cases.size());
    try {
      for (Design.Case subject : cases) {
        Checker checker = checker(design, subject, condition);
        checker.seed(seed);
        Given.within("--states", states, 1, 1L << 30).ifPresent(checker::states);
        Given.within("--schedules", schedules, 0, Integer.MAX_VALUE).ifPresent(checker::schedules);
        Verdict verdict =
            schedule == null
                ? checker.check(subject.script())
                : checker.replay(subject.script(), schedule);
        checked.add(new CheckReport.Checked(subject, verdict));
        progress.advance(1);
        if (verdict.violation().isPresent()) {
          break;
        }
      }
    } finally {
      progress.end();
    }
    boolean starves = waitFree || (design.liveness() == Liveness.WAIT_FREE && hasUsualScripts());
    return output.print(
        new CheckReport(
            design,
            condition,
            Optional.ofNullable(base),
            Optional.ofNullable(renewEvery),
            checked,
            starves ? Optional.of(Starvation.of(design)) : Optional.empty()));
  }

  private Checker checker(Design design, Design.Case subject, Consistency condition) {
    if (renewEvery != null) {
      Given.require(
          !design.isConstruction(),
          "--renew-every",
          renewEvery,
          "it with an object on write-once cells");
      return design.renewalChecker(subject.dimensions(), subject.cells(), renewEvery, condition);
    }
    return base == null
        ? design.checker(subject.dimensions(), subject.cells(), condition)
        : design.checker(subject.dimensions(), base, condition);
  }

  private boolean makesScript() {
    return writers != null || readers != null || writes != null || reads != null;
  }

  private boolean hasUsualScripts() {
    return script == null && !makesScript() && bits == null && k == null;
  }

  private List<Design.Case> cases(Design design) {
    Given.notBoth(
        "--script",
        script,
        "--writers, --readers, --writes or --reads",
        makesScript() ? name : null);
    if (schedule != null && script == null) {
      throw new IllegalArgumentException("--schedule is a schedule of some script: add --script");
    }
    Design.Case first = design.cases().get(0);
    if (hasUsualScripts()) {
      return design.cases().stream().map(usual -> fitted(design, usual)).toList();
    }
    int width = Given.within("--bits", bits, 1, Dimensions.NARROW_BITS).orElse(first.bits());
    int kOfScript = RegisterSizing.k(design, k, first.k(), Dimensions.MAX_PROCESSES);
    Script operations =
        script == null ? randomScript(design, width, kOfScript) : Script.parse(script);
    Design.Case least =
        fitted(design, new Design.Case(width, kOfScript, first.cells(), operations));
    return List.of(
        cells != null || design.isConstruction() ? least : withRoomForAllWrites(design, least));
  }

  /**
   * A script should not pass merely because its writes fail. Some objects never have room, though.
   */
  private static Design.Case withRoomForAllWrites(Design design, Design.Case least) {
    for (long tried = least.cells(); tried <= Checker.MAX_CELLS / 2; tried *= 2) {
      Memory memory = Memory.onHeap(tried);
      Algorithm algorithm = design.build(least.dimensions(), tried).revised();
      List<List<Long>> script = least.script().processes();
      List<Handle> handles =
          IntStream.range(0, script.size())
              .mapToObj(process -> algorithm.join(process, memory))
              .toList();
      try {
        for (int process = 0; process < script.size(); process++) {
          script.get(process).stream()
              .filter(value -> value != Script.READ)
              .forEach(handles.get(process)::write);
        }
        // Twice that, since writes that overlap can take more.
        return new Design.Case(least.bits(), least.k(), 2 * tried, least.script());
      } catch (OutOfCellsException e) {
        // Try again with more.
      }
    }
    return least;
  }

  private Design.Case fitted(Design design, Design.Case usual) {
    Script operations = usual.script();
    Dimensions dimensions = usual.dimensions();
    for (int writer = 0; writer < dimensions.writers(); writer++) {
      for (long value : operations.processes().get(writer)) {
        if (value != Script.READ) {
          design.type().requireWritable(dimensions, writer, value);
        }
      }
    }
    if (design.isConstruction()) {
      Given.require(
          cells == null, "--cells", String.valueOf(cells), "it with an object on write-once cells");
      return usual;
    }
    OptionalLong given = Given.within("--cells", cells, 1, Checker.MAX_CELLS);
    long enough =
        RegisterSizing.firstThatFits(
            given.orElse(usual.cells()),
            given.orElse(Checker.MAX_CELLS),
            tried -> design.build(dimensions, tried));
    return new Design.Case(usual.bits(), usual.k(), enough, operations);
  }

  private Script randomScript(Design design, int width, int kOfScript) {
    int writing =
        Given.within("--writers", writers, 1, Script.LIMIT)
            .orElse(Math.min(2, design.maxWriters()));
    int reading = Given.within("--readers", readers, 1, Script.LIMIT).orElse(1);
    Given.require(
        writing + reading <= Script.LIMIT,
        "--writers",
        writing,
        "at most " + Script.LIMIT + " processes, with the " + reading + " that read");
    int writeCount = Given.within("--writes", writes, 1, Script.LIMIT).orElse(2);
    int readCount = Given.within("--reads", reads, 1, Script.LIMIT).orElse(2);
    Dimensions dimensions = Dimensions.of(width, writing, reading).withK(kOfScript);
    SplittableRandom random = new SplittableRandom(seed);
    List<List<Long>> processes = new ArrayList<>();
    for (int writer = 0; writer < writing; writer++) {
      int me = writer;
      processes.add(
          Stream.generate(() -> design.type().sample(dimensions, me, 1, random))
              .limit(writeCount)
              .toList());
    }
    processes.addAll(Collections.nCopies(reading, Collections.nCopies(readCount, Script.READ)));
    return new Script(processes);
  }
}
