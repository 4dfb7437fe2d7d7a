package dev.womsim.registers.covering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.registers.WatchedBank;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.word.Wide;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KLockFreeMemoryTest {
  private static final int BITS = 20;
  private static final List<Long> IDS = List.of(Long.MAX_VALUE, 7L, 1_000_000_007L, 8L);

  @ParameterizedTest
  @CsvSource({"2, 1", "2, 2", "3, 1", "3, 2", "3, 3", "4, 1", "4, 2", "4, 3", "4, 4"})
  void coveringScheduleLetsKWritersFinishAndAtKOfOneStarvesTheOthers(int n, int k) {
    try (Stage stage = new Stage(n, k, IDS)) {
      stage.cover(150);
      long[] halfway = stage.finished();
      stage.cover(150);
      long progressing =
          IntStream.range(0, n)
              .filter(writer -> stage.finished()[writer] > halfway[writer])
              .count();

      assertThat(stage.memory.layout().size()).isEqualTo(n + k - 1);
      assertThat(progressing).isGreaterThanOrEqualTo(k);
      if (k == 1) {
        assertThat(Arrays.copyOfRange(stage.finished(), 1, n))
            .as("though each has made 300 updates")
            .containsOnly(0);
      }
    }
  }

  @Property(tries = 30, seed = "1")
  void lopsidedRandomSchedulesLoseNoWriteAndLetKWritersFinish(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 4) int n,
      @ForAll @IntRange(min = 1, max = 4) int anyK) {
    int k = Math.min(anyK, n);
    Random random = new Random(seed);
    try (Stage stage = new Stage(n, k, IDS)) {
      for (int step = 0; step < 800; step++) {
        stage.step(Math.min(random.nextInt(n), random.nextInt(n + 1)));
      }
      assertThat(Arrays.stream(stage.finished()).filter(writes -> writes > 1).count())
          .isGreaterThanOrEqualTo(k);
    }
  }

  @Test
  void onlyTheOrderOfIdentifiersMatters() {
    try (Stage wild = new Stage(4, 3, IDS);
        Stage tame = new Stage(4, 3, List.of(4L, 1L, 3L, 2L))) {
      wild.cover(60);
      tame.cover(60);
      assertThat(wild.finished()).isEqualTo(tame.finished());
      assertThat(wild.poisedAt).isEqualTo(tame.poisedAt);
    }
  }

  @Test
  void registersStayAsWideAsTheyBeganOnALongRun() {
    Construction memory = new KLockFreeMemory(BITS, 2, new Identifiers(IDS.subList(0, 2)));
    // A heap bank refuses any value that is wider than its register.
    List<Bank> banks = Bank.onHeap(memory.layout(), 2);
    List<Handle> writers = List.of(memory.join(0, banks.get(0)), memory.join(1, banks.get(1)));
    IntStream.rangeClosed(1, 20_000).forEach(value -> writers.get(value % 2).write(value));
    assertThat(writers.get(0).read()).isEqualTo(19_999L << BITS | 20_000);
    assertThat(memory.layout().kindOf(0).bits()).isLessThan(1500);
  }

  /** Writers that count up for ever, each held just before every update: covering its register. */
  private static final class Stage implements AutoCloseable {
    final Construction memory;
    final int[] poisedAt;

    private final int n;
    private final Handle collector;
    private final AtomicLongArray finished;
    private final List<Semaphore> turns = new ArrayList<>();
    private final Semaphore poised = new Semaphore(0);
    private final AtomicReference<RuntimeException> failure = new AtomicReference<>();
    private volatile boolean closed;

    Stage(int n, int k, List<Long> ids) {
      this.n = n;
      this.memory = new KLockFreeMemory(BITS, k, new Identifiers(ids.subList(0, n)));
      this.poisedAt = new int[n];
      this.finished = new AtomicLongArray(n);
      List<Bank> banks = Bank.onHeap(memory.layout(), n + 1);
      this.collector = memory.join(n, banks.get(n));
      for (int writer = 0; writer < n; writer++) {
        int me = writer;
        turns.add(new Semaphore(0));
        Semaphore turn = turns.get(me);
        Handle handle =
            memory.join(
                me,
                new WatchedBank(
                    banks.get(me),
                    (register, isWrite) -> {
                      if (isWrite) {
                        poisedAt[me] = register;
                        poised.release();
                        turn.acquireUninterruptibly();
                      }
                    }));
        new Thread(() -> countUp(me, handle)).start();
        poised.acquireUninterruptibly();
      }
    }

    /**
     * Each writer but the first updates once a round. If writer 0 comes to cover the same register
     * within a few of its writes, it then wipes out that update before anyone has seen it.
     */
    void cover(int rounds) {
      for (int round = 0; round < rounds; round++) {
        for (int victim = 1; victim < n; victim++) {
          for (int patience = 4 * n; patience > 0 && poisedAt[0] != poisedAt[victim]; patience--) {
            step(0);
          }
          step(victim);
          step(0);
        }
      }
    }

    /** Lets a writer make its update and go on to its next, and checks that no write is lost. */
    void step(int writer) {
      turns.get(writer).release();
      poised.acquireUninterruptibly();
      assertThat(failure.get()).isNull();
      BigInteger collect = collector.readWide();
      for (int other = 0; other < n; other++) {
        assertThat(Wide.field(collect, other * BITS, BITS).longValue())
            .isBetween(finished.get(other), finished.get(other) + 1);
      }
    }

    long[] finished() {
      return IntStream.range(0, n).mapToLong(finished::get).toArray();
    }

    @Override
    public void close() {
      closed = true;
      turns.forEach(turn -> turn.release(1_000_000));
    }

    private void countUp(int me, Handle handle) {
      try {
        while (!closed) {
          handle.write(finished.get(me) + 1);
          finished.incrementAndGet(me);
        }
      } catch (RuntimeException e) {
        failure.set(e);
        poised.release();
      }
    }
  }
}
