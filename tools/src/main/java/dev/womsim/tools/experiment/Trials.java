package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Calibration;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.FlashException;
import dev.womsim.tools.counting.Calibrated;
import dev.womsim.tools.counting.Counting;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.setup.SchemeList;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.setup.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.IOUtils;

/** The trials of a run, which go through each phase side by side, on as many cores as there are. */
final class Trials implements Closeable {
  interface Phase<T> {
    T run(Trial trial) throws IOException;
  }

  private final List<Trial> trials = new ArrayList<>();
  private final Setup setup;
  private final Progress progress;
  private final Forecaster forecaster;
  private final ExecutorService pool;
  private SchemeList schemeList;
  private volatile boolean failed;

  /** The flag is set again only once all is closed, since it would make a channel fail. */
  private boolean interrupted;

  Trials(Setup setup, Progress progress, Forecaster forecaster) {
    this.forecaster = forecaster;
    this.setup = setup;
    this.progress = progress;
    this.pool = Executors.newFixedThreadPool(threadsFor(setup));
    this.schemeList = setup.schemeList();
  }

  static int threadsFor(Setup setup) {
    return Math.min(setup.schemes().size(), Runtime.getRuntime().availableProcessors());
  }

  /** Makes a trial for each scheme. In counts mode it calibrates them first, side by side. */
  void addAll(Storage storage) throws IOException {
    List<Scheme> schemes = setup.schemes();
    if (setup.hasCells()) {
      for (Scheme scheme : schemes) {
        add(scheme, storage, Optional.empty());
      }
      return;
    }
    progress.begin("calibrating", schemes.size());
    Counting counting = new Counting(setup);
    List<CompletableFuture<Calibration>> calibrations =
        schemes.stream()
            .map(scheme -> CompletableFuture.supplyAsync(() -> counting.calibrate(scheme), pool))
            .toList();
    for (int i = 0; i < schemes.size(); i++) {
      try {
        add(
            schemes.get(i),
            storage,
            Optional.of(new Calibrated(counting, calibrations.get(i).join())));
        progress.advance(1);
      } catch (CompletionException e) {

        Failures.rethrow(e.getCause());
      }
    }
  }

  private void add(Scheme scheme, Storage storage, Optional<Calibrated> counting)
      throws IOException {
    Progress untilFailure =
        new Progress() {
          @Override
          public void advance(long steps) {
            if (failed) {
              throw new CancellationException();
            }
            progress.advance(steps);
            forecaster.advance(scheme, steps);
          }
        };
    trials.add(new Trial(setup, scheme, storage, counting, untilFailure));
  }

  /** Returns the schemes, less the rivals that have dropped out. */
  SchemeList schemeList() {
    return schemeList;
  }

  /** Runs a phase of so many steps in each trial. It returns only once none is running. */
  <T> List<T> run(Stage stage, long steps, Phase<T> phase) {
    List<Trial> left = trials.stream().filter(trial -> schemeList.has(trial.name())).toList();
    progress.begin(stage.label(), steps * left.size());
    forecaster.begin(setup.with(schemeList), stage, steps);
    List<CompletableFuture<T>> futures =
        left.stream()
            .map(trial -> CompletableFuture.supplyAsync(() -> attempt(phase, trial), pool))
            .toList();
    await(futures);
    List<T> results = new ArrayList<>();
    Throwable failure = null;
    for (int i = 0; i < left.size(); i++) {
      try {
        results.add(futures.get(i).join());
      } catch (CompletionException e) {
        if (e.getCause() instanceof Unmeasurable out) {
          schemeList = schemeList.without(left.get(i).scheme(), String.valueOf(out.getMessage()));
        } else if (failure == null || failure instanceof CancellationException) {
          failure = e.getCause();
        }
      }
    }
    Failures.rethrow(interrupted ? new CancellationException() : failure);
    return results;
  }

  private void await(List<? extends CompletableFuture<?>> futures) {
    try {
      CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new))
          .exceptionally(e -> null)
          .get();
    } catch (InterruptedException | ExecutionException e) {
      interrupted = e instanceof InterruptedException;
      failed = true;
    }
  }

  @Override
  public void close() throws IOException {
    stopThreads();
    try {
      IOUtils.close(trials.toArray(Closeable[]::new));
      progress.end();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Only a calibration can still be running. Those that have not begun are dropped. */
  private void stopThreads() {
    pool.shutdownNow();
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.DAYS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    interrupted |= Thread.interrupted();
  }

  private <T> T attempt(Phase<T> phase, Trial trial) {
    boolean goesOn = false;
    try {
      forecaster.start(trial.scheme());
      T result = phase.run(trial);
      goesOn = true;
      return result;
    } catch (Unmeasurable e) {
      goesOn = setup.schemeList().rivals().contains(trial.scheme());
      throw goesOn ? e : (RuntimeException) Objects.requireNonNull(e.getCause());
    } catch (FlashException e) {
      throw new FlashException(trial.name(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      if (!goesOn) {
        failed = true;
      }
    }
  }
}
