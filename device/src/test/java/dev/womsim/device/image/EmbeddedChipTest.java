package dev.womsim.device.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.BlockCells;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.ChipOperation;
import dev.womsim.device.nand.ChipOperation.Kind;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.ProgramRefusedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a program that embeds a chip can rely on. */
class EmbeddedChipTest {
  private static final Geometry SHAPE = new Geometry(4, 4, 512, 32);

  @TempDir Path folder;

  @Test
  void listenerHearsOfEachOperationInOrderAndOfItsFailure() {
    List<ChipOperation> heard = new ArrayList<>();
    Chip chip = Chips.watched(Chips.onHeap(SHAPE), heard::add);

    chip.program(1, 2, 7, new byte[3], 0, 3);
    Throwable refusal = catchThrowable(() -> chip.program(1, 2, 7, new byte[] {1}, 0, 1));
    chip.read(1, 2);
    chip.erase(1);
    chip.cellsOf(0).program(8 * 515);
    assertThat(chip.cellsOf(0).isProgrammed(8 * 515)).isTrue();
    chip.markBad(3);

    assertThat(heard)
        .containsExactly(
            new ChipOperation(Kind.PROGRAM, 1, 2, 7, 3, Optional.empty()),
            new ChipOperation(
                Kind.PROGRAM, 1, 2, 7, 1, Optional.of((ProgramRefusedException) refusal)),
            new ChipOperation(Kind.READ, 1, 2, 0, 544, Optional.empty()),
            new ChipOperation(Kind.ERASE, 1, 0, 0, 0, Optional.empty()),
            new ChipOperation(Kind.PROGRAM_CELL, 0, 1, 3, 1, Optional.empty()),
            new ChipOperation(Kind.READ_CELL, 0, 1, 3, 1, Optional.empty()),
            new ChipOperation(Kind.MARK_BAD, 3, 0, 0, 0, Optional.empty()));
  }

  @Test
  void listenerUnderADriveHearsAllThatTheChipCounts() {
    List<Kind> heard = new ArrayList<>();
    Chip chip = Chips.watched(Chips.onHeap(SHAPE), operation -> heard.add(operation.kind()));
    Drive drive = Drive.format(chip, Scheme.plain(), 6);
    new Random(1).ints(200, 0, 6 * 512).forEach(at -> drive.write(at, new byte[1], 0, 1));

    assertThat(
            Stream.of(Kind.READ, Kind.PROGRAM, Kind.ERASE)
                .map(kind -> (long) Collections.frequency(heard, kind)))
        .containsExactly(chip.counts().reads(), chip.counts().programs(), chip.counts().erases())
        .doesNotContain(0L);
  }

  @Test
  void closingAmidTheCallsOfOtherThreadsEndsThemWithAnExceptionAndLeavesAWholeImage()
      throws Exception {
    Path image = folder.resolve("chip.img");
    Chips.create(image, SHAPE).close();
    ExecutorService threads = Executors.newCachedThreadPool();
    for (int round = 0; round < 50; round++) {
      Chip chip = Chips.open(image);
      BlockCells cells = chip.cellsOf(0);
      CountDownLatch busy = new CountDownLatch(3);
      List<Future<Throwable>> ends =
          Stream.<Runnable>of(
                  () -> cells.program(5),
                  () -> cells.isProgrammed(5),
                  () -> {
                    chip.read(1, 0);
                    chip.erase(1);
                    chip.cellWear().summary();
                  })
              .map(call -> threads.submit(() -> catchThrowable(() -> repeat(call, busy))))
              .toList();
      busy.await();
      chip.close();
      for (Future<Throwable> end : ends) {
        assertThat(end.get())
            .isInstanceOf(IllegalStateException.class)
            .hasMessage("the chip is closed");
      }
    }
    threads.shutdown();
    try (Chip chip = Chips.openReadOnly(image)) {
      assertThat(chip.cellsOf(0).isProgrammed(5)).isTrue();
    }
  }

  private static void repeat(Runnable call, CountDownLatch busy) {
    try {
      call.run();
    } finally {
      busy.countDown();
    }
    while (!Thread.interrupted()) {
      call.run();
    }
  }
}
