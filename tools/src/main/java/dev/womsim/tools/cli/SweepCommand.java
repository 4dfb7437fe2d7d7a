package dev.womsim.tools.cli;

import dev.womsim.tools.chart.Charts;
import dev.womsim.tools.cli.console.LineProgress;
import dev.womsim.tools.cli.console.Notes;
import dev.womsim.tools.cli.console.Output;
import dev.womsim.tools.cli.console.TerminalProgress;
import dev.womsim.tools.cli.console.Timed;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.curves.SweepPage;
import dev.womsim.tools.curves.SweepReport;
import dev.womsim.tools.curves.SweepTables;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.progress.Stopwatch;
import dev.womsim.tools.report.Pins;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.setup.ModeSettings;
import dev.womsim.tools.sweep.Cluster;
import dev.womsim.tools.sweep.Plan;
import dev.womsim.tools.sweep.PlanFile;
import dev.womsim.tools.sweep.Point;
import dev.womsim.tools.sweep.SavedPoints;
import dev.womsim.tools.sweep.SweepForecast;
import dev.womsim.tools.sweep.SweepResults;
import dev.womsim.tools.sweep.Task;
import dev.womsim.tools.sweep.Workers;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code womsim sweep}. */
@Command(
    name = "sweep",
    description = "Run a grid of experiments from a plan, here or on Slurm, and draw its curves.")
final class SweepCommand implements Callable<Integer> {
  private static final int MOST_THREADS = 4096;

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "PLAN",
      description = "A TOML file of the options of 'run' or 'register run'. A list is an axis.")
  private Path planFile = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "SBATCH-OPTION",
      description = "With --slurm, and after --: your own options for sbatch.")
  private List<String> sbatchOptions = List.of();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      order = 1,
      description = "The folder of the results. Points that it has are not run again.")
  private Path out = Path.of("");

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 2,
      description = "Points to run at a time (default: one for each core).")
  private @Nullable Integer threads;

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      order = 2,
      description =
          "Run all points with cells, or in counts mode (default: as the plan says, or cells).")
  private ModeSettings.@Nullable Mode mode;

  @Option(
      names = "--retry",
      order = 3,
      description = "Run again the points that ended with an error.")
  private boolean retry;

  @Option(
      names = "--page",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      order = 4,
      description = "Draw the page and its figures, which takes fonts (default: yes).")
  private boolean page;

  @Option(
      names = "--slurm",
      order = 5,
      description =
          "Submit the points as a job array. All nodes must see DIR, the inputs, womsim and Java.")
  private boolean slurm;

  @Option(
      names = "--max-tasks",
      paramLabel = "N",
      order = 6,
      description = "The most tasks in that array (default: the cluster's limit).")
  private @Nullable Integer mostTasks;

  @Option(
      names = "--no-wait",
      order = 7,
      description = "Do not wait for the array. The same command gathers its results later.")
  private boolean noWait;

  @Mixin private final Output output = new Output();

  @Override
  public Integer call() throws IOException, InterruptedException {
    checkOptions();
    Plan written = PlanFile.read(planFile);
    Plan plan = mode == null ? written : written.inMode(Text.lowerCase(mode));
    List<Point> points = plan.points();
    List<Path> inputs =
        Stream.concat(
                Stream.of(planFile),
                points.stream()
                    .flatMap(point -> point.task().inputs().stream())
                    .distinct()
                    .map(Path::of))
            .toList();
    if (page) {
      Charts.requireFonts("A sweep without --no-page");
    }
    try (SweepFolder folder = SweepFolder.open(out, inputs, output)) {
      output.check(Stream.concat(inputs.stream(), folder.files().stream()).toList());
      SavedPoints saved = new SavedPoints(out);
      List<Task> missing = missing(points, saved);
      run(plan, missing, saved);
      SweepResults sweep = SweepResults.of(plan, points, saved);
      Optional<Page> drawn =
          page ? Optional.of(new SweepPage(sweep).toPage(repeatingCommand())) : Optional.empty();
      return output.print(
          new SweepReport(
              sweep,
              points.size() - missing.size(),
              noWait,
              folder.save(new SweepTables(sweep), drawn)));
    }
  }

  private List<String> repeatingCommand() {
    List<String> words =
        new ArrayList<>(List.of("womsim", "sweep", planFile.toString(), "--out", out.toString()));
    if (mode != null) {
      Collections.addAll(words, "--mode", Text.lowerCase(mode));
    }
    return words;
  }

  private void checkOptions() {
    Given.within("--threads", threads, 1, MOST_THREADS);
    Given.within("--max-tasks", mostTasks, 1, Integer.MAX_VALUE);
    if (slurm && threads != null) {
      throw new IllegalArgumentException(
          "--threads is for this machine: on Slurm, limit the array with --max-tasks");
    }
    if (!slurm && (noWait || mostTasks != null || !sbatchOptions.isEmpty())) {
      throw new IllegalArgumentException(
          "--no-wait, --max-tasks and words after the plan are for a cluster: add --slurm, or leave them out");
    }
  }

  private List<Task> missing(List<Point> points, SavedPoints saved) throws IOException {
    List<Task> missing = new ArrayList<>();
    for (Point point : points) {
      if (saved
          .find(point.task())
          .filter(result -> !(retry && result.failed()) && !result.lackedRoom())
          .isEmpty()) {
        saved.forget(point.task());
        missing.add(point.task());
      }
    }
    return missing;
  }

  private void run(Plan plan, List<Task> missing, SavedPoints saved)
      throws IOException, InterruptedException {
    if (missing.isEmpty()) {
      return;
    }
    PrintWriter err = spec.commandLine().getErr();
    Progress progress =
        TerminalProgress.isTerminal()
            ? TerminalProgress.ifTerminal(err)
            : new LineProgress(err, System::nanoTime);
    if (!slurm) {
      int atATime = Objects.requireNonNullElse(threads, Runtime.getRuntime().availableProcessors());
      Consumer<String> notices =
          message -> {
            // It would else follow the bar on its line.
            err.print(TerminalProgress.isTerminal() ? System.lineSeparator() : "");
            Notes.longWait(
                spec,
                message,
                plan.couldCount()
                    ? Optional.of(new Pins().value("--mode", "counts"))
                    : Optional.empty());
          };
      Task.Runner timed =
          new SweepForecast(
              PointCommands.runnerFor(spec),
              missing.size(),
              atATime,
              Stopwatch.of(Timed.clockOf(spec)),
              notices);
      new Workers(saved, timed, atATime).run(missing, progress);
      return;
    }
    Cluster cluster =
        new Cluster(
            out,
            saved,
            SweepTaskCommand.script(),
            sbatchOptions,
            Objects.requireNonNullElse(mostTasks, Integer.MAX_VALUE));
    err.println(cluster.submit(missing));
    err.flush();
    if (!noWait) {
      cluster.await(missing, progress);
    }
  }
}
