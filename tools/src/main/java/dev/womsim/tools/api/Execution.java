package dev.womsim.tools.api;

import dev.womsim.tools.experiment.Simulation;
import dev.womsim.tools.file.NamelessFile;
import dev.womsim.tools.progress.Stopwatch;
import dev.womsim.tools.report.run.RunReport;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.setup.RunSettings;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.trace.ReadingTime;
import dev.womsim.tools.trace.Spool;
import dev.womsim.tools.trace.Trace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.apache.commons.io.IOUtils;

/** One run of an experiment, from its settings to its results. It owns the trace's files. */
final class Execution {
  private final RunSettings settings;
  private final Stopwatch clock;
  private final Events events;

  Execution(
      Settings settings,
      Stopwatch clock,
      Listener listener,
      Function<Settings, Experiment> experiments) {
    this.settings = new RunSettings(settings);
    this.clock = clock.restarted();
    this.events = new Events(listener, this.clock, experiments);
  }

  Results run() throws IOException {
    List<Trace> opened = new ArrayList<>();
    try (Spool spool = new Spool(NamelessFile.folder())) {
      Setup setup =
          settings.setUp(
              settings.workload(
                  (trace, pageSize) -> {
                    opened.add(trace);
                    return ReadingTime.scan(
                        trace, pageSize, spool, events, clock, events::longReading);
                  }));
      setup.replay().ifPresent(replay -> replay.summary().doubts().forEach(events::warning));
      Simulation.Admitted admitted = Simulation.admitInAnyMode(setup);
      admitted.setup().countsForLackOfRoom().ifPresent(events::warning);
      return FinishedRun.of(
          RunReport.of(Simulation.run(admitted, events, clock, events::forecast)));
    } catch (IOException | RuntimeException e) {
      // An interrupt makes a channel fail, and a reader may take any failure for a damaged trace.
      events.rethrowListenersFailure();
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the run was interrupted");
      }
      if (e instanceof UncheckedIOException unchecked) {
        throw Objects.requireNonNull(unchecked.getCause());
      }
      throw e;
    } finally {
      opened.forEach(IOUtils::closeQuietly);
    }
  }
}
