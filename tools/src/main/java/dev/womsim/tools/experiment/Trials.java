package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.FlashException;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The trials of a run, which go through each phase side by side, on as many cores as there are. */
final class Trials implements Closeable {
  interface Phase<T> {
    T run(Trial trial) throws IOException;
  }

  private final List<Trial> trials = new ArrayList<>();
  private final Progress progress;
  private final ExecutorService pool;
  private volatile boolean failed;

  Trials(int threads, Progress progress) {
    this.progress = progress;
    this.pool = Executors.newFixedThreadPool(threads);
  }

  void add(Setup setup, Scheme scheme, Storage storage, Optional<Counting> counting)
      throws IOException {
    Progress untilFailure =
        new Progress() {
          @Override
          public void advance(long steps) {
            if (failed) {
              throw new CancellationException();
            }
            progress.advance(steps);
          }
        };
    trials.add(new Trial(setup, scheme, storage, counting, untilFailure));
  }

  /** Returns the distinct pages that the workload has written, which are the same in each trial. */
  int pagesWritten() {
    return trials.get(0).pagesWritten();
  }

  /** Runs a phase of so many steps in each trial. It returns only once none is running. */
  <T> List<T> run(String name, long steps, Phase<T> phase) {
    progress.begin(name, steps * trials.size());
    List<CompletableFuture<T>> futures =
        trials.stream()
            .map(trial -> CompletableFuture.supplyAsync(() -> attempt(phase, trial), pool))
            .toList();
    List<T> results = new ArrayList<>();
    Throwable failure = null;
    for (CompletableFuture<T> future : futures) {
      try {
        results.add(future.join());
      } catch (CompletionException e) {
        failure =
            failure == null || failure instanceof CancellationException ? e.getCause() : failure;
      }
    }
    Failures.rethrow(failure);
    return results;
  }

  @Override
  public void close() throws IOException {
    pool.shutdown();
    progress.end();
    for (Trial trial : trials) {
      trial.close();
    }
  }

  private <T> T attempt(Phase<T> phase, Trial trial) {
    boolean done = false;
    try {
      T result = phase.run(trial);
      done = true;
      return result;
    } catch (ReadOnlyException e) {
      throw Mount.wornOut(trial.scheme());
    } catch (FlashException e) {
      throw new FlashException(trial.name(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      if (!done) {
        failed = true;
      }
    }
  }
}
