package dev.womsim.tools.contention;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.registers.check.Operation;
import dev.womsim.registers.ring.WornOutException;
import dev.womsim.tools.experiment.Failures;
import dev.womsim.tools.progress.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Drives an object with one real thread for each process. Writers go as fast as they can. Readers
 * keep pace, with at most one read for each write so far, and read once more at the end.
 */
public final class ThreadedRun {
  /** What a run gave. The history is empty unless the plan asked for one. */
  public record Result(Cost cost, List<Operation> history) {}

  private final Plan plan;
  private final Chip chip;
  private final SharedObject object;
  private final AtomicLong clock = new AtomicLong();
  private final AtomicLong written = new AtomicLong();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  private ThreadedRun(Plan plan, Chip chip, SharedObject object) {
    this.plan = plan;
    this.chip = chip;
    this.object = object;
  }

  public static Result run(Plan plan, Progress progress) throws IOException {
    try (Chip chip = plan.newChip()) {
      SharedObject object = SharedObject.of(plan, chip);
      Timeline timeline = new Timeline(plan.writes());
      timeline.sample(0, chip.counts());
      List<Worker> workers = new ThreadedRun(plan, chip, object).runWorkers(progress);
      workers.forEach(worker -> timeline.add(worker.timeline));
      long unchanged = workers.stream().mapToLong(worker -> worker.unchanged).sum();
      return new Result(
          Cost.of(plan.design().name(), unchanged, object.cellsTaken(), chip, timeline),
          workers.stream()
              .flatMap(worker -> worker.history.stream())
              .sorted(Comparator.comparingLong(Operation::call))
              .toList());
    }
  }

  private List<Worker> runWorkers(Progress progress) {
    List<Worker> workers = new ArrayList<>();
    Values.of(plan).forEach(values -> workers.add(new Worker(workers.size(), values)));
    IntStream.range(plan.dimensions().writers(), plan.dimensions().processes())
        .forEach(reader -> workers.add(new Worker(reader, null)));
    Phaser start = new Phaser(workers.size());
    ExecutorService threads = Executors.newFixedThreadPool(workers.size());
    progress.begin(plan.design().name(), plan.writes());
    try {
      // Joined even after a failure: the chip must not be closed under a running thread.
      CompletableFuture.allOf(
              workers.stream()
                  .map(
                      worker ->
                          CompletableFuture.runAsync(() -> worker.run(start, progress), threads))
                  .toArray(CompletableFuture<?>[]::new))
          .join();
    } finally {
      threads.shutdown();
      progress.end();
    }
    if (failure.get() instanceof WornOutException) {
      throw new FlashException(
          "the register's blocks are worn out: lower `writes`, or raise `blocks`");
    }
    Failures.rethrow(failure.get());
    return workers;
  }

  private final class Worker {
    private static final int WRITES_A_REPORT = 1024;

    private final int process;
    private final SharedObject.Participant participant;
    private final @Nullable Values values;
    private final Timeline timeline = new Timeline(plan.writes());
    private final List<Operation> history = new ArrayList<>();
    private long unchanged;

    Worker(int process, @Nullable Values values) {
      this.process = process;
      this.participant = object.participant(process);
      this.values = values;
    }

    void run(Phaser start, Progress progress) {
      start.arriveAndAwaitAdvance();
      try {
        if (values == null) {
          keepReading();
        } else {
          keepWriting(values, progress);
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
    }

    private void keepWriting(Values source, Progress progress) {
      long every = plan.renewEvery().orElse(Long.MAX_VALUE);
      for (long done = 1; done <= plan.writesOf(process) && failure.get() == null; done++) {
        long value = source.next();
        long call = tick();
        participant.handle().write(value);
        record(false, value, call);
        if (!source.changed(value, participant.stored().getAsBoolean())) {
          unchanged++;
        }
        if (done % every == 0) {
          participant.renew().run();
        }
        long number = written.incrementAndGet();
        timeline.at(number).writeSteps().accept(participant.steps().getAsLong());
        if (timeline.isDueAfter(number)) {
          sample();
        }
        if (number % WRITES_A_REPORT == 0) {
          progress.advance(WRITES_A_REPORT);
        }
      }
    }

    @SuppressWarnings("ThreadPriorityCheck") // A writer may need this thread's core.
    private void keepReading() {
      long reads = 0;
      for (boolean last = false; !last && failure.get() == null; ) {
        long writes = written.get();
        last = writes == plan.writes();
        if (last || reads < writes) {
          long call = tick();
          record(true, participant.handle().read(), call);
          timeline.at(writes).readSteps().accept(participant.steps().getAsLong());
          reads++;
        } else {
          Thread.yield();
        }
      }
    }

    /** Renewals use the chip under this lock. Others may write on, so the writes are read anew. */
    private void sample() {
      synchronized (chip) {
        timeline.sample(written.get(), chip.counts());
      }
    }

    private void record(boolean isRead, long value, long call) {
      if (plan.recorded()) {
        history.add(new Operation(process, isRead, value, call, tick()));
      }
    }

    private long tick() {
      return plan.recorded() ? clock.incrementAndGet() : 0;
    }
  }
}
