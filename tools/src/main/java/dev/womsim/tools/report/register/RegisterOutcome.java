package dev.womsim.tools.report.register;

import dev.womsim.registers.check.Consistency;
import dev.womsim.registers.check.Operation;
import dev.womsim.registers.check.UndecidedException;
import dev.womsim.tools.contention.Baselines;
import dev.womsim.tools.contention.Cost;
import dev.womsim.tools.contention.Plan;
import dev.womsim.tools.contention.ThreadedRun;
import dev.womsim.tools.progress.Progress;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Completes a register's run: checks its history, and runs its baselines. */
public final class RegisterOutcome {
  private RegisterOutcome() {}

  public static RegisterRunReport of(
      Plan plan, ThreadedRun.Result result, boolean verify, Progress progress) throws IOException {
    Optional<String> violation = verify ? doubtAbout(plan, result.history()) : Optional.empty();
    List<Cost> baselines = Baselines.run(plan, result.cost().changingWrites(), progress);
    return new RegisterRunReport(plan, result.cost(), baselines, verify, violation);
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
}
