package dev.womsim.tools.sweep;

import dev.womsim.tools.progress.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs tasks on this machine. */
public record Workers(SavedPoints saved, Task.Runner runner, int threads) {
  public void run(List<Task> tasks, Progress progress) throws IOException, InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    progress.begin("points", tasks.size());
    try {
      List<Future<Boolean>> crowded =
          tasks.stream().map(task -> pool.submit(() -> attempt(task, progress))).toList();
      List<Task> alone = new ArrayList<>();
      for (int i = 0; i < tasks.size(); i++) {
        if (crowded.get(i).get()) {
          alone.add(tasks.get(i));
        }
      }
      for (Task task : alone) {
        saved.run(task, runner);
        progress.advance(1);
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
      progress.end();
    }
  }

  /** Tells whether a task lacked room beside others, and so deserves a turn alone. */
  private boolean attempt(Task task, Progress progress) throws IOException {
    boolean crowded = saved.run(task, runner).lackedRoom() && threads > 1;
    progress.advance(crowded ? 0 : 1);
    return crowded;
  }
}
