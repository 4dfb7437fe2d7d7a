package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.api.Experiment;
import dev.womsim.tools.api.Listener;
import dev.womsim.tools.api.Results;
import dev.womsim.tools.contention.RegisterSettings;
import dev.womsim.tools.contention.ThreadedRun;
import dev.womsim.tools.progress.EvenPace;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.progress.Stopwatch;
import dev.womsim.tools.report.Failure;
import dev.womsim.tools.report.Json;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.report.register.RegisterOutcome;
import dev.womsim.tools.report.run.RunReport;
import dev.womsim.tools.settings.Settings;
import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Runs a point as an experiment, or as a register's run. */
public final class PointRunner implements Task.Runner {
  private final InstantSource clock;
  private final UnaryOperator<String> wording;
  private final Function<Task, List<String>> description;

  /** Takes how the front end spells the settings in a message, and how it would run a task. */
  public PointRunner(
      InstantSource clock,
      UnaryOperator<String> wording,
      Function<Task, List<String>> description) {
    this.clock = clock;
    this.wording = wording;
    this.description = description;
  }

  @Override
  public PointResult run(Task task, Consumer<Duration> timeLeft) {
    try {
      Report report =
          task.kind() == PointKind.RUN
              ? experiment(task, timeLeft)
              : register(task.parsed(), timeLeft);
      Optional<String> failure = report.failure();
      if (failure.isPresent()) {
        return failed(new Failure(Failure.CHECK_FAILED, failure.get(), false));
      }
      ObjectNode json = Json.treeOf(report);
      // Where the cells were kept depends on the machine, and no result on that.
      ((ObjectNode) json.required("config")).remove("store");
      return PointResult.of(json);
    } catch (CancellationException e) {
      throw e;
    } catch (IOException
        | RuntimeException
        | OutOfMemoryError
        | InternalError
        | ServiceConfigurationError e) {
      return failed(
          Failure.of(e)
              .orElseGet(
                  () ->
                      new Failure(
                          Failure.CHECK_FAILED,
                          "internal error ("
                              + e
                              + "): run this point alone, and report what it prints",
                          false)));
    }
  }

  @Override
  public List<String> describe(Task task) {
    return description.apply(task);
  }

  /** The mode is never left to the machine, or a curve could mix exact points with estimates. */
  private Report experiment(Task task, Consumer<Duration> timeLeft) throws IOException {
    Experiment.Builder builder =
        Experiment.builder().clock(clock).set("mode", "cells").set("survey", false);
    task.settings().forEach(builder::set);
    Results results =
        builder
            .build()
            .run(
                new Listener() {
                  private Optional<Duration> told = Optional.empty();

                  @Override
                  public void progress(Status status) {
                    if (!status.timeLeft().equals(told)) {
                      told = status.timeLeft();
                      told.ifPresent(timeLeft);
                    }
                  }

                  @Override
                  public void longRun(LongRun notice) {
                    notice.timeLeft().ifPresent(timeLeft);
                  }
                });
    return ((RunReport.Source) results).report().worded(wording);
  }

  private Report register(Settings given, Consumer<Duration> timeLeft) throws IOException {
    var plan = new RegisterSettings(given).plan(false);
    Progress pace = new EvenPace(Stopwatch.of(clock), timeLeft);
    return RegisterOutcome.of(
        plan, ThreadedRun.run(plan, pace), given.isOn(RegisterSettings.VERIFY), pace);
  }

  private PointResult failed(Failure failure) {
    return PointResult.of(
        new Failure(
            failure.status(),
            Text.oneLine(wording.apply(failure.message())),
            failure.isOfMachine()));
  }
}
