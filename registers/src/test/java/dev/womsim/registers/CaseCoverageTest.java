package dev.womsim.registers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.analysis.IMethodCoverage;
import org.jacoco.core.data.ExecutionDataStore;
import org.jacoco.core.data.SessionInfoStore;
import org.jacoco.core.instr.Instrumenter;
import org.jacoco.core.runtime.IRuntime;
import org.jacoco.core.runtime.LoggerRuntime;
import org.jacoco.core.runtime.RuntimeData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The checker vouches only for the branches that its cases reach, so they must reach all. */
class CaseCoverageTest {
  private static final String ROOT = "dev.womsim.registers.";

  private static final Pattern ALGORITHMS =
      Pattern.compile(
          ROOT
              + "(agreement|bit|circuit|covering|large|max|probabilistic|simple|snapshot|tabular|threshold|timestamp|wide)\\..*");

  /** Laying out, joining used cells and renewing, which no operation of a bare object does. */
  private static final Pattern NO_OPERATION =
      Pattern.compile(
          "(RowLength|WideLayout|Circuit.Builder|Identifiers)\\b.*"
              + "|.*\\b(init|clinit|new|isSettled|hasSwitchAbove\\w+|cellsTaken|nodesAbove|state|seenAs|firstUntouched)\\b.*");

  /** The branches of other methods that no case can reach, and what they are there for. */
  private static final Map<String, Integer> EXCUSED =
      Map.ofEntries(
          // Cells that an earlier group of processes has used, which CatalogTest tries.
          Map.entry("Counter.join", 1),
          Map.entry("Counter$1.write", 2),
          Map.entry("LogSnapshot$Updater.update", 2),
          Map.entry("MultiWriterTabular$Participant.adoptIfStarted", 1),
          Map.entry("OneShot.join", 1),
          Map.entry("SafeAgreement.join", 1),
          Map.entry("TabularRegister$Participant.write", 2),
          Map.entry("Toggle$Participant.write", 2),
          // A state that a renewal has carried, which RenewalCheckTest tries.
          Map.entry("ConflictDetector$Participant.isSeen", 1),
          Map.entry("FlaggedThreshold$1.read", 1),
          Map.entry("SafeAgreement.startingAt", 2),
          // Misuse, and the end of an array.
          Map.entry("Circuit$Access.writeInput", 3),
          Map.entry("Circuit.apply", 2),
          Map.entry("HelpDesk.requests", 1),
          Map.entry("Tromp.without", 1));

  @Tag("slow")
  @Test
  void usualCasesReachEveryBranchOfEveryOperation() throws Exception {
    IRuntime runtime = new LoggerRuntime();
    RuntimeData data = new RuntimeData();
    runtime.startup(data);
    Instrumenting loader = new Instrumenting(new Instrumenter(runtime));
    ((Runnable) loader.loadClass(AllCases.class.getName()).getConstructor().newInstance()).run();
    ExecutionDataStore executed = new ExecutionDataStore();
    data.collect(executed, new SessionInfoStore(), false);
    runtime.shutdown();

    CoverageBuilder coverage = new CoverageBuilder();
    Analyzer analyzer = new Analyzer(executed, coverage);
    for (Map.Entry<String, byte[]> original : loader.originals.entrySet()) {
      analyzer.analyzeClass(original.getValue(), original.getKey());
    }
    Map<String, Integer> missed = new TreeMap<>();
    for (IClassCoverage type : coverage.getClasses()) {
      for (IMethodCoverage method : type.getMethods()) {
        String name =
            type.getName().replaceAll(".*/", "")
                + "."
                + method.getName().replaceAll("lambda\\$(\\w+)\\$\\d+", "$1");
        int branches = method.getBranchCounter().getMissedCount();
        if (branches > 0 && !NO_OPERATION.matcher(name).matches()) {
          missed.merge(name, branches, Integer::sum);
        }
      }
    }
    assertThat(coverage.getClasses()).hasSizeGreaterThan(40);
    assertThat(missed).isEqualTo(new TreeMap<>(EXCUSED));
  }

  /** Searches far less than the command does. */
  public static final class AllCases implements Runnable {
    @Override
    public void run() {
      for (Design design : Registers.all()) {
        for (Design.Case subject : design.cases()) {
          design
              .checker(subject.dimensions(), subject.cells(), design.consistency())
              .states(800)
              .schedules(150)
              .check(subject.script());
        }
      }
    }
  }

  /** Loads the module's classes anew, the algorithms with probes. */
  private static final class Instrumenting extends ClassLoader {
    final Map<String, byte[]> originals = new HashMap<>();
    private final Instrumenter instrumenter;

    Instrumenting(Instrumenter instrumenter) {
      super(CaseCoverageTest.class.getClassLoader());
      this.instrumenter = instrumenter;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith(ROOT) || findLoadedClass(name) != null) {
        return super.loadClass(name, resolve);
      }
      try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] code = in.readAllBytes();
        if (ALGORITHMS.matcher(name).matches()) {
          originals.put(name, code);
          code = instrumenter.instrument(code, name);
        }
        return defineClass(name, code, 0, code.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
