package dev.womsim.registers.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The operations of each process. As text, slashes part the processes and commas their operations:
 * in {@code w2/w1/r,r}, p0 writes 2, p1 writes 1, and p2 reads twice.
 *
 * @param processes for each process, the values that it writes in turn, with {@link #READ} for a
 *     read
 */
public record Script(List<List<Long>> processes) {
  /** Stands for a read. */
  public static final long READ = -1;

  /** The most processes, and the most operations of each. */
  public static final int LIMIT = 16;

  /** Refuses a script that is empty or past the limit. */
  public Script {
    processes = processes.stream().map(List::copyOf).toList();
    if (processes.isEmpty()
        || processes.size() > LIMIT
        || processes.stream()
            .anyMatch(operations -> operations.isEmpty() || operations.size() > LIMIT)) {
      throw new IllegalArgumentException(
          "the script is impossible: use 1 to "
              + LIMIT
              + " processes, with 1 to "
              + LIMIT
              + " operations each");
    }
  }

  /** Reads the text form. */
  public static Script parse(String text) {
    return new Script(
        Arrays.stream(text.split("/", -1))
            .map(process -> Arrays.stream(process.split(",", -1)).map(Script::operation).toList())
            .toList());
  }

  /** Returns the number of processes up to the last one that writes, and at least one. */
  public int writers() {
    return 1
        + IntStream.range(0, processes.size())
            .filter(process -> processes.get(process).stream().anyMatch(value -> value != READ))
            .max()
            .orElse(0);
  }

  @Override
  public String toString() {
    return processes.stream()
        .map(
            process ->
                process.stream()
                    .map(value -> value == READ ? "r" : "w" + value)
                    .collect(Collectors.joining(",")))
        .collect(Collectors.joining("/"));
  }

  private static long operation(String text) {
    if (!text.matches("r|w\\d{1,18}")) {
      throw new IllegalArgumentException(
          "'" + text + "' is not an operation of a script: write one like w2/w1/r,r");
    }
    return text.equals("r") ? READ : Long.parseLong(text.substring(1));
  }
}
