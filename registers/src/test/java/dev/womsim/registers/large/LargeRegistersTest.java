package dev.womsim.registers.large;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.registers.WatchedBank;
import dev.womsim.registers.check.Consistency;
import dev.womsim.registers.check.Operation;
import dev.womsim.registers.check.Specification;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.rewritable.CountingBank;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LargeRegistersTest {
  /**
   * The reader stalls before each of its steps, and again before each later one, while the writer
   * goes once or twice round all 4n buffers. Three readers make 12, which is no power of two.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"1, 6, 1", "2, 6, 3", "3, 5, 1", "2, 2000, 48"})
  void bufferedReadIsWholeAndCurrentWhereverItIsLapped(int readers, int bits, int k) {
    Construction register = new BufferedRegister(bits, readers, k);
    int steps = 0;
    for (int first = 0; first == 0 || first < steps; first++) {
      for (int second = first; second == first || second < Math.min(steps, first + 25); second++) {
        for (int burst : new int[] {1, 4 * readers, 4 * readers + 1, 8 * readers + 1}) {
          steps =
              Math.max(
                  steps,
                  lappedReads(
                      register, readers, bits, Map.of(first, burst, second + 1, 4 * readers + 1)));
        }
      }
    }
    assertThat(steps).isGreaterThan(2 * bits / k);
  }

  /**
   * Returns the steps of the longer of two reads, during each of which the bursts of writes come.
   */
  private static int lappedReads(
      Construction register, int readers, int bits, Map<Integer, Integer> bursts) {
    List<Bank> banks = Bank.onHeap(register.layout(), 1 + readers);
    Handle writer = register.join(0, banks.get(0));
    Random random = new Random(bursts.hashCode());
    List<BigInteger> written = new ArrayList<>(List.of(BigInteger.ZERO));
    List<Operation> history = new ArrayList<>();
    AtomicLong clock = new AtomicLong();
    AtomicInteger step = new AtomicInteger();
    Handle reader =
        register.join(
            readers,
            new WatchedBank(
                banks.get(readers),
                (index, isWrite) -> {
                  for (int i = bursts.getOrDefault(step.getAndIncrement(), 0); i > 0; i--) {
                    BigInteger value = new BigInteger(bits, random);
                    written.add(value);
                    writer.writeWide(value);
                    history.add(
                        new Operation(
                            0,
                            false,
                            written.indexOf(value),
                            clock.incrementAndGet(),
                            clock.incrementAndGet()));
                  }
                }));
    int longest = 0;
    for (int read = 0; read < 2; read++) {
      step.set(0);
      long call = clock.incrementAndGet();
      BigInteger value = reader.readWide();
      history.add(new Operation(1, true, written.indexOf(value), call, clock.incrementAndGet()));
      longest = Math.max(longest, step.get());
    }
    assertThat(Consistency.LINEARIZABLE.violationIn(history, Specification.register()))
        .as("%s", bursts)
        .isEmpty();
    return longest;
  }

  @Test
  void tornAnnouncementThatNamesNoBufferDoesNoHarm() {
    // With 12 buffers, the low bits of 7 and the high bits of 8 make 15.
    Construction register = new BufferedRegister(4, 3, 1);
    for (int before = 0; before < 24; before++) {
      for (int moment = 0; moment < 40; moment++) {
        List<Bank> banks = Bank.onHeap(register.layout(), 4);
        List<Handle> readers =
            IntStream.of(1, 2, 3).mapToObj(p -> register.join(p, banks.get(p))).toList();
        AtomicInteger countdown = new AtomicInteger(-1);
        Handle writer =
            register.join(
                0,
                new WatchedBank(
                    banks.get(0),
                    (index, isWrite) -> {
                      if (countdown.getAndDecrement() == 0) {
                        readers.forEach(Handle::read);
                      }
                    }));
        IntStream.range(0, before).forEach(value -> writer.write(value % 16));
        readers.forEach(Handle::read);
        countdown.set(moment);
        writer.write(9);
        assertThat(readers).allSatisfy(reader -> assertThat(reader.read()).isEqualTo(9));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1024, 1", "1024, 8", "4096, 8", "4096, 32"})
  void bufferedStepsGrowAsTheWidthOverK(int bits, int k) {
    long[] steps = mostSteps(new BufferedRegister(bits, 2, k), 2, bits);
    // A read goes through one buffer, or two. A write fills G, N and M, and reads G to do so.
    assertThat(steps[0]).isBetween((long) bits / k, 2L * bits / k + 20);
    assertThat(steps[1]).isBetween((long) bits / k, 4L * bits / k + 30);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void bufferedStepsGrowWithReadersAsTheirLogarithmOverK(int k) {
    long[] few = mostSteps(new BufferedRegister(64, 4, k), 4, 64);
    long[] many = mostSteps(new BufferedRegister(64, 64, k), 64, 64);
    // Four more bits in a version: a read has the counter and the announcement, a write the counter
    // twice and the announcement.
    assertThat(many[0] - few[0]).isEqualTo(2 * 4 / k);
    assertThat(many[1] - few[1]).isEqualTo(3 * 4 / k);
  }

  @Property(tries = 200, seed = "1")
  void treesHoldEveryValueForAnyKAndTheirReadersNeverWrite(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 7) int bits,
      @ForAll @IntRange(min = 1, max = 10) int k) {
    Random random = new Random(seed);
    int modulus = 1 + random.nextInt(1 << bits);
    List<Construction> trees =
        List.of(
            new RegularTreeRegister(bits, k),
            new AtomicTreeRegister(bits, k),
            new ModuloCounter(modulus, k));
    // The heights of the paper's trees, from the bits that number their leaves.
    int[] leafBits = {
      bits,
      k > bits ? 1 : 2 * (bits - k + 1) + k,
      32 - Integer.numberOfLeadingZeros(2 * modulus - 1)
    };
    for (int kind = 0; kind < 3; kind++) {
      Construction tree = trees.get(kind);
      List<Bank> banks = Bank.onHeap(tree.layout(), 2);
      CountingBank counted =
          new CountingBank(
              new WatchedBank(banks.get(1), (index, isWrite) -> assertThat(isWrite).isFalse()));
      Handle writer = tree.join(0, banks.get(0));
      Handle reader = tree.join(1, counted);
      assertThat(reader.read()).isZero();
      counted.takeSteps();
      for (int write = 1; write <= 150; write++) {
        long value = kind == 2 ? write % modulus : random.nextInt(1 << bits);
        writer.write(value);
        assertThat(reader.read()).isEqualTo(value);
        assertThat(counted.takeSteps()).isEqualTo((leafBits[kind] + k - 1) / k);
      }
      assertThat(tree.layout().kindOf(0).bits()).isLessThanOrEqualTo(k);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, false",
    "1, 2, true",
    "2, 4, false",
    "2, 5, true",
    "3, 16, false",
    "3, 64, true",
    "4, 64, false"
  })
  void largeTakesTheTreeUpToHalfTheLogarithmOfTheReaders(int bits, int readers, boolean tree) {
    assertThat(BufferedRegister.orTree(bits, readers, 1) instanceof AtomicTreeRegister)
        .isEqualTo(tree);
  }

  /** Returns the most steps of a read and of a write, when the two take turns. */
  private static long[] mostSteps(Construction register, int readers, int bits) {
    List<CountingBank> banks =
        Bank.onHeap(register.layout(), 1 + readers).stream().map(CountingBank::new).toList();
    Handle writer = register.join(0, banks.get(0));
    Handle reader = register.join(1, banks.get(1));
    long[] most = new long[2];
    for (int write = 0; write < 8 * readers; write++) {
      BigInteger value = new BigInteger(bits, new Random(write));
      writer.writeWide(value);
      assertThat(reader.readWide()).isEqualTo(value);
      most[0] = Math.max(most[0], banks.get(1).takeSteps());
      most[1] = Math.max(most[1], banks.get(0).takeSteps());
    }
    return most;
  }
}
