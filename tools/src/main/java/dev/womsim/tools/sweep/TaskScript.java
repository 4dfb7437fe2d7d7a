package dev.womsim.tools.sweep;

import dev.womsim.tools.page.Shell;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The script of a job array's tasks. It starts Java as this process was started, but with a locale
 * that the node has, and with a heap that fits the job: where no control group limits a job, Java
 * sees all the node's memory.
 *
 * @param java the program
 * @param options those of the JVM
 * @param arguments the main class and its words
 * @param encoding that of the names of files
 */
public record TaskScript(
    String java, List<String> options, List<String> arguments, String encoding) {
  private static final Pattern SIZES_HEAP = Pattern.compile("-Xmx.*|-XX:(MaxHeapSize|MaxRAM)=.*");
  private static final Pattern PERCENTAGE = Pattern.compile("-XX:MaxRAMPercentage=(\\d+).*");

  /** As in the launcher. The rest is for the JVM itself, and for mapped files. */
  private static final String USUAL_PERCENTAGE = "60";

  private static final String LOCALE =
      """
      for name in "${LC_ALL:-}" C.UTF-8 $(locale -a 2>/dev/null); do
        [ "$(LC_ALL=$name locale charmap 2>&1)" = %s ] && export LC_ALL=$name && break
      done
      """;

  /** Slurm gives megabytes, and 0 for all that the node has. */
  private static final String HEAP =
      """
      memory=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_ON_NODE:-1}))}
      [ "$memory" -gt 0 ] && heap=-Xmx$((memory * %s / 100))m
      """;

  /** Returns the script for the batch in a folder. */
  byte[] forBatch(Path folder) {
    // Only the launcher can tell that saved classes are whole, and a task starts without it.
    List<String> kept =
        options.stream().filter(one -> !one.startsWith("-XX:SharedArchiveFile=")).toList();
    return ("#!/usr/bin/env bash\n"
            + LOCALE.formatted(Shell.quote(encoding))
            + "heap=\n"
            + (options.stream().anyMatch(SIZES_HEAP.asMatchPredicate())
                ? ""
                : HEAP.formatted(percentage()))
            + String.join(
                " ",
                "exec",
                Shell.quote(java),
                "$heap",
                Shell.line(kept),
                Shell.line(arguments),
                Shell.quote(folder.toString()),
                "\"$SLURM_ARRAY_TASK_ID\"\n"))
        .getBytes(Charset.forName(encoding));
  }

  private String percentage() {
    return options.stream()
        .map(PERCENTAGE::matcher)
        .filter(Matcher::matches)
        .map(found -> found.group(1))
        .reduce(USUAL_PERCENTAGE, (earlier, later) -> later);
  }
}
