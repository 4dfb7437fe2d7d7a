package dev.womsim.tools.sweep;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Slurm's commands. */
final class Slurm {
  /** A job, and the cluster that the user's options sent it to, if that is another. */
  private static final Pattern JOB = Pattern.compile("(?m)^\\d+(;\\S+)?$");

  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?i)(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d{1,9})");

  private Slurm() {}

  /** Returns the most tasks that the cluster takes in one array. */
  static int arrayLimit() throws IOException, InterruptedException {
    int limit =
        ARRAY_LIMIT
            .matcher(run(List.of("scontrol", "show", "config")))
            .results()
            .mapToInt(found -> Integer.parseInt(found.group(1)))
            .min()
            .orElse(0);
    if (limit == 0) {
      throw new IOException(
          "this cluster takes no job arrays: run the sweep without `slurm`, in a job of your own");
    }
    return limit;
  }

  /** Submits a script, and returns its job. The user's options come last, and so prevail. */
  static String submit(Path script, int tasks, List<String> options)
      throws IOException, InterruptedException {
    String folder = String.valueOf(script.getParent());
    // In a pattern, % is doubled; and a backslash cannot be had at all.
    String logs = folder.contains("\\") ? "/dev/null" : folder.replace("%", "%%") + "/%a.log";
    List<String> command =
        new ArrayList<>(
            List.of(
                "sbatch",
                "--parsable",
                "--job-name=womsim",
                "--output=" + logs,
                "--array=0-" + (tasks - 1)));
    command.addAll(options);
    command.add(script.toString());
    String said = run(command);
    return JOB.matcher(said)
        .results()
        .map(MatchResult::group)
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "sbatch submitted no job (" + said.strip() + "): check your options for it"));
  }

  /** Tells whether any task of a job is still waiting or running. */
  static boolean isLive(String job) throws IOException, InterruptedException {
    String[] parts = job.split(";", 2);
    List<String> command =
        new ArrayList<>(
            List.of(
                "squeue",
                "--all",
                "--noheader",
                "--format=%F",
                "--user=" + System.getProperty("user.name")));
    if (parts.length > 1) {
      command.add("--clusters=" + parts[1]);
    }
    return run(command).lines().map(String::strip).anyMatch(parts[0]::equals);
  }

  private static String run(List<String> command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // A user's own defaults for squeue could hide the job.
    builder.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_"));
    // A sweep that is itself in a job must not pass that job's memory off as its tasks'.
    builder.environment().keySet().removeIf(name -> name.startsWith("SLURM_MEM_PER_"));
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new IOException(
          "Slurm's "
              + command.get(0)
              + " is missing: run this on a cluster's login node, or leave out `slurm`",
          e);
    }
    process.getOutputStream().close();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(
          command.get(0)
              + " failed ("
              + said.strip().replace("\n", "; ")
              + "): correct that, and run the sweep again");
    }
    return said;
  }
}
