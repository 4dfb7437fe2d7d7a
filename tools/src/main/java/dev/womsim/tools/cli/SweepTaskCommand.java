package dev.womsim.tools.cli;

import dev.womsim.tools.cli.console.Names;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.sweep.Batch;
import dev.womsim.tools.sweep.ClassPath;
import dev.womsim.tools.sweep.PointResult;
import dev.womsim.tools.sweep.SavedPoints;
import dev.womsim.tools.sweep.Task;
import dev.womsim.tools.sweep.TaskScript;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What each task of a sweep's job array runs. It is no part of the API. */
@Command(name = SweepTaskCommand.NAME, hidden = true)
final class SweepTaskCommand implements Callable<Integer> {
  static final String NAME = "sweep-task";

  @Spec private CommandSpec spec;

  @Parameters(index = "0")
  private Path batch = Path.of("");

  @Parameters(index = "1")
  private int share;

  /** Returns how to start this command with the same Java, options and code as this process. */
  static TaskScript script() {
    List<String> options =
        new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
    // Under java -jar, the manifest gave these.
    Stream.of("sun.nio.ch", "java.lang", "java.lang.reflect", "jdk.internal.ref")
        .forEach(name -> options.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    String classes =
        ClassPath.entries().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    Collections.addAll(options, "-Dwomsim.terminal=false", "-cp", classes);
    return new TaskScript(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        options,
        List.of(Main.class.getName(), NAME),
        Names.encoding());
  }

  /** A task that Slurm has started again goes on where it was. */
  @Override
  public Integer call() throws IOException {
    SavedPoints saved = new SavedPoints(batch.resolve("../..").toRealPath());
    for (Task task : Batch.readFrom(batch).share(share)) {
      Optional<PointResult> stored = saved.find(task);
      PointResult result =
          stored.isPresent() ? stored.get() : saved.run(task, PointCommands.runnerFor(spec));
      spec.commandLine()
          .getOut()
          .println(
              Text.oneLine(
                  String.join(" ", PointCommands.wordsOf(task))
                      + ": "
                      + (result.failed() ? result.error() : "done")));
    }
    return 0;
  }
}
