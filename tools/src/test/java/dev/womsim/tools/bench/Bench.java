package dev.womsim.tools.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs comparisons, and prints their rows as Markdown. A missed target is a result, no failure. */
@Command(name = "tools/bench", description = "Measure womsim side by side with its peers.")
public final class Bench implements Callable<Integer> {
  @Option(names = "--mqsim", paramLabel = "PATH", description = "The binary of MQSim.")
  private @Nullable Path mqsim;

  @Option(
      names = "--trace",
      paramLabel = "PATH",
      description = "A real trace, for all schemes in counts mode beside MQSim.")
  private @Nullable Path trace;

  @Option(names = "--quick", description = "Do small runs once: for trying, not for quoting.")
  private boolean quick;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  @Parameters(
      paramLabel = "NAME",
      description =
          "Any of mqsim, counts, program, rs, polar, second, ecc, nbd, cores, blocks, trace, terabyte,"
              + " delete and start (default: all).")
  private List<String> names = new ArrayList<>();

  public static void main(String[] args) {
    System.exit(new CommandLine(new Bench()).execute(args));
  }

  private Map<String, Comparison> catalog() {
    Map<String, Comparison> catalog = new LinkedHashMap<>();
    catalog.put("mqsim", new AgainstMqSim(mqsim, trace));
    catalog.put("counts", new CountsAgainstCells());
    catalog.put("program", ProgramLoop::compare);
    catalog.put("rs", RivestShamirLoop::compare);
    catalog.put("polar", PolarLoop::compare);
    catalog.put("second", SecondWriteLoop::compare);
    catalog.put("ecc", new EccCost());
    catalog.put("nbd", new AgainstNbdkit());
    catalog.put("cores", new TwoCores());
    catalog.put("blocks", new MoreBlocks());
    catalog.put("trace", new LongerTrace());
    catalog.put("terabyte", new Terabyte());
    catalog.put("delete", new AgainstJimfs());
    catalog.put("start", new StartUp());
    return catalog;
  }

  @Override
  public Integer call() throws IOException {
    Map<String, Comparison> catalog = catalog();
    for (String name : names) {
      if (!catalog.containsKey(name)) {
        System.err.println("bench: unknown name '" + name + "': use any of " + catalog.keySet());
        return ExitCode.USAGE;
      }
    }
    System.out.println(Machine.description() + "\n");
    System.out.println(
        quick
            ? "A quick run: small sizes, measured once. Do not quote it.\n"
            : "Figures are medians, with the least and the most in brackets. Sides take turns.\n");
    System.out.println(Row.HEADING);
    StringBuilder notes = new StringBuilder();
    boolean failed = false;
    for (String name : names.isEmpty() ? catalog.keySet() : names) {
      try (Lab lab = new Lab(quick)) {
        failed |= !print(name, catalog.get(name), lab);
        notes.append(lab.account(name));
      }
    }
    System.out.print(notes);
    return failed ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private static boolean print(String name, Comparison comparison, Lab lab) {
    try {
      comparison.measure(lab).forEach(row -> System.out.println(row.markdown()));
    } catch (Comparison.Skipped e) {
      System.out.println(Row.without(name, "skipped: " + e.getMessage()).markdown());
    } catch (IOException | RuntimeException e) {
      System.out.println(Row.without(name, "FAILED: " + e.getMessage()).markdown());
      return false;
    }
    return true;
  }
}
