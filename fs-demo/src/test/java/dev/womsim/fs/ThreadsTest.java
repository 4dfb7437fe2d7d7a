package dev.womsim.fs;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.nand.Chip;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ThreadsTest {
  private static final int THREADS = 4;
  private static final int ROUNDS = 300;

  private final Chip chip = Fixtures.chip(160);

  private interface Task {
    void run(int thread) throws Exception;
  }

  @Test
  void usersOfTheirOwnFoldersGetWhatEachWouldAlone() throws Exception {
    FileSystem system = Fixtures.format(chip);
    inParallel(
        thread -> {
          Path own = Files.createDirectory(system.getPath("/" + thread));
          Path alone = Files.createDirectory(Fixtures.format(Fixtures.chip(64)).getPath("/alone"));
          RandomUser user = new RandomUser(thread, own);
          RandomUser model = new RandomUser(thread, alone);
          for (int step = 0; step < 3 * ROUNDS; step++) {
            assertThat(user.step()).isEqualTo(model.step());
          }
          assertThat(Fixtures.contents(own)).isEqualTo(Fixtures.contents(alone));
        });
    Map<String, String> before = Fixtures.contents(system);
    assertThat(Fixtures.contents(Fixtures.remount(system, chip))).isEqualTo(before);
  }

  @Test
  void appendsToOneFileAreWholeAndNoneIsLost() throws Exception {
    Path log = Files.createFile(Fixtures.format(chip).getPath("log"));
    inParallel(
        thread -> {
          for (int i = 0; i < ROUNDS; i++) {
            Files.writeString(log, thread + " says " + i + "\n", APPEND);
          }
        });
    assertThat(Files.readAllLines(log))
        .hasSize(THREADS * ROUNDS)
        .doesNotHaveDuplicates()
        .allMatch(line -> line.matches("\\d says \\d+"));
  }

  @Test
  void readerOfAnAtomicallyReplacedFileSeesOneVersion() throws Exception {
    Path file = Files.writeString(Fixtures.format(chip).getPath("file"), "0".repeat(700));
    inParallel(
        thread -> {
          for (int i = 0; i < ROUNDS; i++) {
            Path fresh = file.resolveSibling("fresh" + thread);
            Files.writeString(fresh, String.valueOf(thread).repeat(700));
            Files.move(fresh, file, ATOMIC_MOVE);
            assertThat(Files.readString(file)).matches("(\\d)\\1{699}");
          }
        });
  }

  @Test
  void closingAmidWritersKeepsEveryWriteThatReturned() throws Exception {
    FileSystem system = Fixtures.format(chip);
    FileChannel channel = FileChannel.open(system.getPath("f"), CREATE, APPEND);
    AtomicLong written = new AtomicLong();
    inParallel(
        thread -> {
          try {
            while (written.addAndGet(channel.write(ByteBuffer.allocate(1))) < ROUNDS) {
              Thread.onSpinWait();
            }
            (thread % 2 == 0 ? system : channel).close();
          } catch (ClosedChannelException e) {
            assertThat(written.get()).isGreaterThanOrEqualTo(ROUNDS);
          }
        });
    assertThat(Files.size(Fixtures.remount(system, chip).getPath("f"))).isEqualTo(written.get());
  }

  private static void inParallel(Task task) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    CyclicBarrier start = new CyclicBarrier(THREADS);
    try {
      List<Callable<Integer>> calls = new ArrayList<>();
      for (int i = 0; i < THREADS; i++) {
        int thread = i;
        calls.add(
            () -> {
              start.await();
              task.run(thread);
              return thread;
            });
      }
      for (Future<Integer> ended : pool.invokeAll(calls)) {
        ended.get();
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
