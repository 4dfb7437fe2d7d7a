package dev.womsim.registers.renewal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.BlockCells;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.registers.Design;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.Registers;
import dev.womsim.registers.check.Specification;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Handle;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RenewingTest {
  private static final Geometry GEOMETRY = new Geometry(5, 2, 32, 4);
  private static final Dimensions DIMENSIONS = Dimensions.of(4, 1, 2);

  private final Chip chip = Chips.onHeap(GEOMETRY);

  @TempDir Path folder;

  private static Renewing open(Chip on) {
    return Registers.named("tabular").open(on, 1, 3, DIMENSIONS);
  }

  @Test
  void wearIsLevelOverItsOwnBlocksAndEverySetCellIsCounted() {
    Renewing register = open(chip);
    for (int write = 1; write <= 5000; write++) {
      register.handle(0).write(write * 7L % 16);
      assertThat(register.handle(1).read()).isEqualTo(write * 7L % 16);
    }
    LongSummaryStatistics wear =
        IntStream.of(1, 2, 3).mapToLong(chip::blockWear).summaryStatistics();
    assertThat(wear.getMin()).isPositive().isGreaterThanOrEqualTo(wear.getMax() - 1);
    assertThat(chip.blockWear(0) + chip.blockWear(4)).isZero();
    assertThat(chip.counts().programs()).isBetween(5000L, chip.counts().cellsProgrammed());
    assertThat(chip.cellWear().summary().mean() * (double) GEOMETRY.cells())
        .isCloseTo((double) chip.counts().cellsProgrammed(), within(0.5));
  }

  @Test
  void reopeningAnImageCostsNoErase() throws IOException {
    Path image = folder.resolve("boots.img");
    Chips.create(image, GEOMETRY).close();
    for (int boot = 0; boot < 50; boot++) {
      try (Chip mapped = Chips.open(image)) {
        Handle counter =
            Registers.named("counter").open(mapped, 0, 2, Dimensions.of(1, 1, 0)).handle(0);
        assertThat(counter.read()).isEqualTo(boot);
        counter.write(1);
        assertThat(mapped.counts().erases()).isZero();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("soundOnCells")
  void reopeningAfterFinishedWritesNeverRenews(String name) {
    Design design = Registers.named(name);
    Dimensions dimensions = Dimensions.of(3, Math.min(2, design.maxWriters()), 1);
    Chip roomy = Chips.onHeap(new Geometry(2, 1, 1024, 0));
    SplittableRandom random = new SplittableRandom(1);
    for (int life = 0; life < 12; life++) {
      long erases = roomy.counts().erases();
      int writer = life % dimensions.writers();
      Renewing.Access handle = design.open(roomy, 0, 2, dimensions).handle(writer);
      assertThat(roomy.counts().erases()).isEqualTo(erases);
      handle.write(design.type().sample(dimensions, writer, (life + 1) / 12.0, random));
      if (life == 5) {
        handle.renew();
      }
    }
  }

  @Test
  void blocksThatHoldAnythingElseAreLeftAlone() {
    open(chip).handle(0).write(5);
    chip.program(4, 1, new byte[] {0});
    Design tabular = Registers.named("tabular");

    assertThatThrownBy(() -> tabular.open(chip, 1, 3, Dimensions.of(5, 1, 2)))
        .hasMessageContaining("other data");
    assertThatThrownBy(() -> tabular.open(chip, 0, 3, DIMENSIONS))
        .hasMessageContaining("other data");
    assertThatThrownBy(() -> tabular.open(chip, 3, 2, DIMENSIONS))
        .hasMessageContaining("other data");
    assertThatThrownBy(() -> tabular.open(chip, 4, 2, DIMENSIONS))
        .hasMessageContaining("impossible");

    assertThat(chip.counts().erases()).isZero();
    assertThat(open(chip).handle(1).read()).isEqualTo(5);
  }

  @Test
  void writeThatNoBlockCanHoldFailsAndKeepsTheValue() {
    Handle max =
        Registers.named("max-unbounded").open(chip, 0, 2, Dimensions.of(20, 1, 0)).handle(0);
    LongStream.of(300, 600, 900).forEach(max::write);
    Counts before = chip.counts();

    for (int attempt = 0; attempt < 3; attempt++) {
      assertThatThrownBy(() -> max.write(5000)).isInstanceOf(OutOfCellsException.class);
    }
    assertThat(chip.counts()).as("it costs no erase and no program").isEqualTo(before);
    assertThat(max.read()).isEqualTo(900);
    max.write(901);
    assertThat(max.read()).isEqualTo(901);
    assertThat(chip.counts().erases()).isEqualTo(before.erases());
  }

  /** Stops at every change of the chip in turn, with an erase left half done, and reopens. */
  @Test
  void stopAtAnyMomentLeavesTheOldValueOrTheNew() {
    for (int stopAt = 0; stopAt < 700; stopAt++) {
      Chip fresh = Chips.onHeap(GEOMETRY);
      AtomicInteger left = new AtomicInteger(stopAt);
      Random random = new Random(stopAt);
      long[] values = {0, 0};
      Chip stopping =
          intercepted(
              fresh,
              (operation, block) -> {
                if (!operation.equals("isProgrammed") && left.getAndDecrement() <= 0) {
                  if (operation.equals("erase")) {
                    erasePartly(fresh, block, random);
                  }
                  throw new CancellationException();
                }
              });
      assertThatThrownBy(
              () -> {
                Renewing.Access writer = open(stopping).handle(0);
                for (int write = 1; ; write++) {
                  values[1] = write * 7L % 16;
                  writer.write(values[1]);
                  values[0] = values[1];
                  if (write % 9 == 0) {
                    writer.renew();
                  }
                }
              })
          .isInstanceOf(CancellationException.class);

      Renewing reopened = open(fresh);
      assertThat(reopened.handle(1).read()).as("stop %d", stopAt).isIn(values[0], values[1]);
      for (long value = 0; value < 8; value++) {
        reopened.handle(0).write(value);
        reopened.handle(0).renew();
        assertThat(reopened.handle(2).read()).as("stop %d", stopAt).isEqualTo(value);
      }
    }
  }

  static Stream<String> soundOnCells() {
    return Registers.all().stream()
        .filter(design -> !design.isBroken() && !design.isConstruction())
        .map(Design::name);
  }

  /** The first read after reopening shows the write whole or absent, and so it must stay. */
  @Tag("slow")
  @ParameterizedTest
  @MethodSource("soundOnCells")
  void stoppedWriteNeverComesToLightLater(String name) {
    Design design = Registers.named(name);
    Dimensions dimensions = Dimensions.of(3, Math.min(2, design.maxWriters()), 1);
    for (int seed = 0; seed < 150; seed++) {
      Chip fresh = Chips.onHeap(new Geometry(2, 1, 1024, 0));
      livesAgree(
          design,
          dimensions,
          fresh,
          design.type().specification(dimensions),
          new SplittableRandom(seed));
    }
  }

  private static <S> void livesAgree(
      Design design,
      Dimensions dimensions,
      Chip chip,
      Specification<S> specification,
      SplittableRandom random) {
    Set<S> possible = Set.of(specification.initial());
    for (int life = 0; life < 4; life++) {
      AtomicInteger left = new AtomicInteger(Integer.MAX_VALUE);
      Renewing object =
          design.open(
              intercepted(
                  chip,
                  (operation, block) -> {
                    if (operation.equals("program") && left.getAndDecrement() <= 0) {
                      throw new CancellationException();
                    }
                  }),
              0,
              2,
              dimensions);
      long seen = object.handle(dimensions.writers()).read();
      assertThat(possible).extracting(specification.read()::applyAsLong).contains(seen);
      Set<S> states =
          possible.stream()
              .filter(candidate -> specification.read().applyAsLong(candidate) == seen)
              .collect(Collectors.toSet());
      if (random.nextInt(3) == 0) {
        object.handle(0).renew();
      }
      left.set(random.nextInt(12));
      for (int write = 0; write < 3 && left.get() >= 0; write++) {
        int writer = random.nextInt(dimensions.writers());
        long value = design.type().sample(dimensions, writer, 1, random);
        Set<S> after =
            states.stream()
                .map(before -> specification.write().apply(before, writer, value))
                .collect(Collectors.toCollection(HashSet::new));
        try {
          object.handle(writer).write(value);
        } catch (CancellationException e) {
          after.addAll(states);
        }
        states = after;
      }
      possible = states;
    }
  }

  @Test
  void eraseWaitsForAReaderInTheOldBlockWhileOthersGoOn() throws Exception {
    Phaser stalled = new Phaser(2);
    AtomicReference<Thread> slow = new AtomicReference<>();
    Chip chip = Chips.onHeap(new Geometry(6, 2, 32, 4));
    Chip view =
        intercepted(
            chip,
            (operation, block) -> {
              if (slow.compareAndSet(Thread.currentThread(), null)) {
                stalled.arriveAndAwaitAdvance();
                stalled.arriveAndAwaitAdvance();
              }
            });
    Renewing register = open(view);
    register.handle(0).write(9);
    ExecutorService threads = Executors.newCachedThreadPool();
    Future<Long> read =
        threads.submit(
            () -> {
              slow.set(Thread.currentThread());
              return register.handle(1).read();
            });
    stalled.arriveAndAwaitAdvance();
    Future<?> renewal = threads.submit(() -> register.handle(0).renew());

    // The other reader is in the fresh block once a read takes one step: no row is active there.
    Renewing.Access other = register.handle(2);
    do {
      assertThat(other.read()).isEqualTo(9);
    } while (other.takeSteps() != 1);
    assertThatThrownBy(() -> renewal.get(100, TimeUnit.MILLISECONDS))
        .isInstanceOf(TimeoutException.class);
    assertThat(chip.counts().erases()).isZero();

    // Nor does the reader hold up another object on the chip.
    Future<?> neighbour =
        threads.submit(
            () ->
                Registers.named("counter")
                    .open(view, 4, 2, Dimensions.of(1, 1, 0))
                    .handle(0)
                    .renew());
    neighbour.get(1, TimeUnit.MINUTES);

    stalled.arrive();
    assertThat(read.get()).isEqualTo(9);
    renewal.get();
    assertThat(chip.counts().erases()).isEqualTo(2);
    threads.shutdown();
  }

  @Tag("slow")
  @Test
  void killedProcessLosesNoAcknowledgedWrite() throws Exception {
    Path image = folder.resolve("killed.img");
    Chips.create(image, GEOMETRY).close();
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> flag.startsWith("--add-"))
        .forEach(command::add);
    Path acknowledged = folder.resolve("acknowledged");
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Victim.class.getName(),
            image.toString(),
            acknowledged.toString()));
    Random random = new Random(1);
    for (int kill = 0; kill < 6; kill++) {
      Process victim =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      try {
        assertThat(victim.getInputStream().read()).as("the victim is writing").isEqualTo('!');
        Thread.sleep(random.nextInt(50));
      } finally {
        victim.destroyForcibly().waitFor();
      }
      long last = ByteBuffer.wrap(Files.readAllBytes(acknowledged)).getLong();
      try (Chip mapped = Chips.open(image)) {
        assertThat(Victim.open(mapped).read()).isIn(last, last + 1);
        assertThat(mapped.counts().erases()).isGreaterThan(kill);
      }
    }
  }

  /** Counts up in a register, and notes each finished write in a mapped file. */
  static final class Victim {
    static Handle open(Chip chip) {
      return Registers.named("timestamp").open(chip, 0, 5, Dimensions.of(32, 1, 0)).handle(0);
    }

    public static void main(String[] arguments) throws IOException {
      Handle register = open(Chips.open(Path.of(arguments[0])));
      ByteBuffer acknowledged =
          new RandomAccessFile(arguments[1], "rw")
              .getChannel()
              .map(FileChannel.MapMode.READ_WRITE, 0, 8);
      for (long first = register.read(), value = first + 1; value < first + 50_000_000; value++) {
        register.write(value);
        acknowledged.putLong(0, value);
        if (value == first + 100) {
          System.out.write('!');
          System.out.flush();
        }
      }
    }
  }

  private static void erasePartly(Chip chip, int block, Random random) {
    List<byte[]> pages = List.of(chip.read(block, 0), chip.read(block, 1));
    chip.erase(block);
    for (int page = 0; page < 2; page++) {
      byte[] cells = pages.get(page);
      // From byte 4 on, so that the fingerprint stands and the block may still pass for the
      // object's.
      for (int i = 0; i < 12; i++) {
        cells[4 + random.nextInt(28)] |= (byte) random.nextInt();
      }
      chip.program(block, page, cells);
    }
  }

  /** Tells of each erase and each operation on a cell before it happens. */
  static Chip intercepted(Chip chip, BiConsumer<String, Integer> before) {
    return proxy(
        Chip.class,
        (method, arguments) -> {
          if (method.getName().equals("erase")) {
            before.accept("erase", (Integer) arguments[0]);
          }
          Object result = method.invoke(chip, arguments);
          if (!(result instanceof BlockCells cells)) {
            return result;
          }
          return proxy(
              BlockCells.class,
              (cellMethod, cellArguments) -> {
                if (cellArguments != null) {
                  before.accept(cellMethod.getName(), (Integer) arguments[0]);
                }
                return cellMethod.invoke(cells, cellArguments);
              });
        });
  }

  /** Returns a view that passes for an image of the first release. */
  static Chip inFormatOne(Chip chip) {
    return proxy(
        Chip.class,
        (method, arguments) ->
            method.getName().equals("formatVersion") ? 1 : method.invoke(chip, arguments));
  }

  private interface Call {
    Object make(Method method, Object[] arguments) throws ReflectiveOperationException;
  }

  private static <T> T proxy(Class<T> type, Call call) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) -> {
              try {
                return call.make(method, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }
}
