package dev.womsim.tools.sweep;

import dev.womsim.tools.file.WholeFile;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.settings.Setting;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs tasks as Slurm job arrays, over a folder that all nodes see.
 *
 * @param worker runs a share of a batch
 * @param options the user's own, for sbatch
 */
public record Cluster(
    Path sweep, SavedPoints saved, TaskScript worker, List<String> options, int mostTasks) {
  /** Those that its messages name. */
  public static final List<Setting<?>> SETTINGS =
      List.of(Setting.of("slurm", Boolean.class), Setting.of("max-tasks", Integer.class));

  /** The number of a batch's job, for as long as that may be live. */
  private static final String JOB = "job";

  private static final int LEAST_POLL_MILLIS = 1000;
  private static final int MOST_POLL_MILLIS = 30_000;

  /** A busy controller may fail to answer so many times in a row. */
  private static final int MOST_SILENCES = 10;

  /** Refuses options that would undo the sharing out. */
  public Cluster {
    for (String option : options) {
      if (option.matches("-a.*|--ar(r|ra|ray)?(=.*)?|--wr(a|ap)?(=.*)?")) {
        throw new IllegalArgumentException(
            option
                + " is the sweep's own to give: leave it out, and limit the array with `max-tasks`");
      }
    }
  }

  public static Path folderIn(Path sweep) {
    return sweep.resolve("slurm");
  }

  /** Submits the tasks that no live job has, and says what it did. */
  public String submit(List<Task> missing) throws IOException, InterruptedException {
    Set<String> queued = new HashSet<>();
    for (Path folder : liveBatches()) {
      queued.addAll(Batch.namesIn(folder));
    }
    List<Task> tasks =
        missing.stream()
            .filter(task -> !queued.contains(saved.nameOf(task)) && saved.find(task).isEmpty())
            .toList();
    String waiting =
        tasks.size() == missing.size()
            ? ""
            : "; " + (missing.size() - tasks.size()) + " are in earlier jobs";
    if (tasks.isEmpty()) {
      return "submitted nothing" + waiting;
    }

    int shares = Math.min(tasks.size(), Math.min(mostTasks, Slurm.arrayLimit()));
    Path folder = newFolder();
    new Batch(tasks, tasks.stream().map(saved::nameOf).toList(), shares).writeTo(folder);
    Path script = folder.resolve("task.sh");
    WholeFile.write(script, worker.forBatch(folder));
    String job = Slurm.submit(script, shares, options);
    WholeFile.write(folder.resolve(JOB), job.getBytes(StandardCharsets.UTF_8));
    return "submitted "
        + tasks.size()
        + " of the points as job "
        + job
        + ", an array of "
        + shares
        + waiting;
  }

  /** Waits until the tasks have ended, or no job is left that could end them. */
  public void await(List<Task> tasks, Progress progress) throws IOException, InterruptedException {
    Set<String> left =
        tasks.stream().map(saved::nameOf).collect(Collectors.toCollection(HashSet::new));
    progress.begin("points", left.size());
    try {
      int silences = 0;
      for (long pause = LEAST_POLL_MILLIS;
          !left.isEmpty();
          pause = Math.min(MOST_POLL_MILLIS, pause * 11 / 10)) {
        Thread.sleep(pause);
        int before = left.size();
        left.removeAll(saved.names());
        progress.advance(before - left.size());
        try {
          if (!hasLiveJobFor(left)) {
            return;
          }
          silences = 0;
        } catch (IOException e) {
          if (++silences == MOST_SILENCES) {
            throw e;
          }
        }
      }
    } finally {
      progress.end();
    }
  }

  private boolean hasLiveJobFor(Set<String> names) throws IOException, InterruptedException {
    for (Path folder : liveBatches()) {
      if (Batch.namesIn(folder).stream().anyMatch(names::contains)) {
        return true;
      }
    }
    return false;
  }

  /** Forgets the jobs that have ended, since Slurm may give their numbers to others. */
  private List<Path> liveBatches() throws IOException, InterruptedException {
    List<Path> live = new ArrayList<>();
    try (Stream<Path> folders = Files.list(Files.createDirectories(folderIn(sweep)))) {
      for (Path folder : folders.filter(one -> Files.exists(one.resolve(JOB))).toList()) {
        if (Slurm.isLive(Files.readString(folder.resolve(JOB)))) {
          live.add(folder);
        } else {
          Files.delete(folder.resolve(JOB));
        }
      }
    }
    return live;
  }

  private Path newFolder() throws IOException {
    Path all = folderIn(sweep).toAbsolutePath();
    return Files.createDirectory(
        IntStream.iterate(1, number -> number + 1)
            .mapToObj(number -> all.resolve(Integer.toString(number)))
            .filter(Files::notExists)
            .findFirst()
            .orElseThrow());
  }
}
