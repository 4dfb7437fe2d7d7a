package dev.womsim.registers.store;

import static dev.womsim.registers.ObjectType.COUNTER;
import static dev.womsim.registers.ObjectType.MAX;
import static dev.womsim.registers.ObjectType.REGISTER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.crash.Scenario;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.ObjectType;
import dev.womsim.registers.check.Checker;
import dev.womsim.registers.check.Consistency;
import dev.womsim.registers.check.Script;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegisterStoreTest {
  private static final Profile NOR = Profile.named("nor").withGeometry(new Geometry(2, 16, 256, 0));
  private static final Profile SMALL = NOR.withGeometry(new Geometry(2, 3, 64, 0));

  private static RegisterStore open(Chip chip) {
    return RegisterStore.open(chip, 0, chip.geometry().blocks());
  }

  private static List<Long> peek(Chip chip) {
    return RegisterStore.openReadOnly(chip, 0, chip.geometry().blocks()).list().stream()
        .map(StoredValue::value)
        .toList();
  }

  private static RegisterStore ofThree(Chip chip) {
    RegisterStore store = RegisterStore.format(chip, 0, chip.geometry().blocks());
    store.create("r", REGISTER, 16);
    store.create("c", COUNTER, 64);
    store.create("m", MAX, 16);
    return store;
  }

  /**
   * The log has 512 entries of 8 bytes a block, and is not even charged for carrying its values.
   */
  @ParameterizedTest
  @CsvSource({"0, 5", "90, 5", "100, 9"})
  void eightValuesAndABootCounterEraseFiveTimesLessThanALog(int percentToOne, int times) {
    Chip chip = Chips.onHeap(NOR);
    RegisterStore store = RegisterStore.format(chip, 0, 2);
    IntStream.range(0, 8).forEach(value -> store.create("value" + value, REGISTER, 32));
    store.create("boots", COUNTER, 64);
    SplittableRandom random = new SplittableRandom(1);
    long[] model = new long[9];
    long writes = 0;
    for (; chip.counts().erases() < 8; writes++) {
      int slot = random.nextInt(100) < percentToOne ? 3 : random.nextInt(9);
      if (slot == 8) {
        store.add("boots", 1);
        model[slot]++;
      } else {
        model[slot] = random.nextLong(1L << 32);
        store.set("value" + slot, model[slot]);
      }
    }

    assertThat(writes / 8).isGreaterThan(512L * times);
    assertThat(peek(chip)).isEqualTo(Arrays.stream(model).boxed().toList());
  }

  @Test
  void randomChangesThroughTwoOpeningsAgreeWithAModel() {
    Chip chip = Chips.onHeap(SMALL.withGeometry(new Geometry(3, 4, 64, 0)));
    List<RegisterStore> stores = List.of(ofThree(chip), open(chip));
    Model model = new Model();
    for (int change = 0; change < 700; change++) {
      RegisterStore store = stores.get(change / 7 % 2);
      model.change(store);
      assertThat(store.list()).extracting(StoredValue::value).isEqualTo(model.finished);
    }

    assertThat(stores.get(1).get("c")).isEqualTo(stores.get(0).get("c"));
    assertThat(IntStream.range(0, 3).mapToLong(chip::blockWear)).allMatch(erases -> erases > 3);
  }

  @Test
  void threadsLoseNoChangeAndReadersNeverGoBack() {
    Chip chip = Chips.onHeap(NOR);
    RegisterStore store = ofThree(chip);
    IntFunction<Runnable> work =
        thread ->
            () -> {
              for (int round = 1; round <= 4000; round++) {
                long sum = store.add("c", 1);
                store.set("m", sum);
                store.set("r", round);
                assertThat(store.get("m")).isBetween(sum, store.get("c"));
                assertThat(store.get("c")).isGreaterThanOrEqualTo(sum);
              }
            };

    IntStream.range(0, 3)
        .mapToObj(
            thread ->
                CompletableFuture.runAsync(work.apply(thread), task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);

    assertThat(peek(chip)).containsExactly(4000L, 12_000L, 12_000L);
    assertThat(chip.counts().erases()).isPositive();
  }

  /** A read here is an opening, which meets the log at any point of a write. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"REGISTER | w3,w1,w2,w0,w3,w1/r,r", "COUNTER | w1,w1,w2,w1/r,r"})
  void logIsLinearizableUnderTheChecker(ObjectType type, String script) {
    StoredValue start = new StoredValue("v", type, 3, 0);
    Algorithm store =
        (process, memory) -> {
          Ledger ledger = new Ledger(memory);
          return Handle.of(
              () -> Ledger.read(memory).values().stream().mapToLong(StoredValue::value).sum(),
              value -> {
                assertThat(!ledger.values().isEmpty() || ledger.tryDefine(start)).isTrue();
                if (!ledger.tryWrite(
                    0,
                    start.with(value + (type == COUNTER ? ledger.values().get(0).value() : 0)))) {
                  throw new OutOfCellsException("the log is full");
                }
              });
        };
    Checker checker =
        new Checker(
            store, 490, type.specification(Dimensions.of(3, 1, 1)), Consistency.LINEARIZABLE);

    assertThat(checker.states(1500).schedules(30).check(Script.parse(script)).violation())
        .isEmpty();
  }

  @Tag("slow")
  @Test
  void powerCutAtAnyProgramLeavesAChangeWholeOrAbsent() {
    PowerCuts.Coverage coverage =
        PowerCuts.test(
            SMALL.withGeometry(new Geometry(2, 2, 64, 0)),
            () ->
                new Scenario() {
                  private final Model model = new Model();

                  @Override
                  public void prepare(Chip chip) {
                    ofThree(chip);
                  }

                  @Override
                  public void run(Chip chip) {
                    RegisterStore store = open(chip);
                    while (chip.counts().erases() < 1) {
                      model.change(store);
                    }
                  }

                  @Override
                  public void recover(Chip chip) {
                    open(chip);
                  }

                  @Override
                  public void check(Chip chip) {
                    List<Long> found = peek(chip);
                    assertThat(found).isIn(List.of(model.finished, model.begun));
                    open(chip).set("r", 77);
                    assertThat(peek(chip)).containsExactly(77L, found.get(1), found.get(2));
                  }
                });

    assertThat(coverage.recoveryCuts()).isPositive();
  }

  @Test
  void powerCutInACreateLeavesTheNameWholeOrFree() {
    for (Tear tear : Tear.values()) {
      for (int operation = 1; operation <= 3; operation++) {
        Chip chip = Chips.onHeap(SMALL);
        RegisterStore store = ofThree(chip);
        chip.injector().cutPowerAt(operation, tear);
        assertThatThrownBy(() -> store.create("new", MAX, 8)).isInstanceOf(PowerCutException.class);
        chip.injector().restorePower();
        if (store.list().size() == 3) {
          store.create("other", REGISTER, 9);
        }

        assertThat(open(chip).list().get(3))
            .isIn(new StoredValue("new", MAX, 8, 0), new StoredValue("other", REGISTER, 9, 0));
      }
    }
  }

  /** The header, three entries with their names, and the entry of the first extent. */
  @Test
  void anyFlippedCellOfTheHeaderAnEntryOrANameIsCorrected() {
    for (int cell = 0; cell < 81 + 3 * (139 + 48) + 139; cell++) {
      Chip chip = Chips.onHeap(SMALL);
      ofThree(chip).set("r", 1234);
      chip.injector().flip(0, cell / 512, cell % 512);
      assertThat(peek(chip)).as("cell %d", cell).containsExactly(1234L, 0L, 0L);

      open(chip).add("c", 1);
      assertThat(peek(chip)).as("cell %d", cell).containsExactly(1234L, 1L, 0L);
      assertThat(open(chip).correctedCells()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 100, 230})
  void twoFlippedCellsAreReportedAndNothingIsErased(int cell) {
    Chip chip = Chips.onHeap(SMALL);
    ofThree(chip);
    chip.injector().flip(0, 0, cell);
    chip.injector().flip(0, 0, cell + 9);

    assertThatThrownBy(() -> open(chip))
        .isInstanceOf(FlashException.class)
        .hasMessageContaining("damaged");
    assertThat(chip.counts().erases()).isZero();
  }

  @Test
  void wornBlocksAreSkippedAndTheLastKeepsTheValues() {
    Chip chip =
        Chips.onHeap(
            SMALL.withGeometry(new Geometry(4, 3, 64, 0)).withRules(Rules.IDEAL.withEndurance(2)));
    chip.markBad(0);
    RegisterStore store = ofThree(chip);
    Model model = new Model();

    assertThatThrownBy(() -> IntStream.range(0, 10_000).forEach(change -> model.change(store)))
        .hasMessageContaining("read-only");

    assertThat(chip.counts().erases()).isEqualTo(6);
    assertThat(store.hasSpareBlock()).isFalse();
    assertThat(store.list())
        .extracting(StoredValue::value)
        .isEqualTo(model.finished)
        .isEqualTo(peek(chip));
  }

  @Test
  void formatOutranksAnOldStoreInABadBlock() {
    Chip chip = Chips.onHeap(SMALL.withGeometry(new Geometry(3, 3, 64, 0)));
    RegisterStore old = ofThree(chip);
    for (Model model = new Model(); chip.counts().erases() < 4; ) {
      model.change(old);
    }
    chip.markBad(1);

    RegisterStore.format(chip, 0, 3);

    assertThat(peek(chip)).isEmpty();
  }

  @Test
  void misuseIsRefusedAndSetsNoCell() {
    Chip chip = Chips.onHeap(SMALL);
    RegisterStore store = ofThree(chip);
    store.add("c", -2);
    Counts before = chip.counts();

    assertThatThrownBy(() -> store.add("c", 2)).hasMessageContaining("at most 1");
    assertThatThrownBy(() -> store.set("r", 65_536)).hasMessageContaining("0 to 65535");
    assertThatThrownBy(() -> store.create("r", MAX, 8)).hasMessageContaining("already");
    assertThatThrownBy(() -> store.create("x", ObjectType.MIN, 8))
        .hasMessageContaining("no such type");
    assertThatThrownBy(() -> RegisterStore.openReadOnly(chip, 0, 2).set("r", 1))
        .hasMessageContaining("reading only");
    assertThat(store.set("r", 0)).isZero();
    assertThat(chip.counts()).isEqualTo(before);

    store.create("a".repeat(32), REGISTER, 1);
    assertThatThrownBy(() -> store.create("b", REGISTER, 1)).hasMessageContaining("full at 4");
  }

  /** Seeded changes of the three values, with what they must come to. */
  private static final class Model {
    private final SplittableRandom random = new SplittableRandom(1);
    List<Long> finished = List.of(0L, 0L, 0L);
    List<Long> begun = finished;

    void change(RegisterStore store) {
      int slot = random.nextInt(3);
      long old = finished.get(slot);
      long value =
          slot == 0
              ? random.nextInt(1 << 16)
              : slot == 1
                  ? old + 1 + random.nextInt(9) / 8
                  : Math.max(0, old - 2 + random.nextInt(9));
      begun = new ArrayList<>(finished);
      begun.set(slot, slot == 2 ? Math.max(old, value) : value);
      if (slot == 1) {
        store.add("c", value - old);
      } else {
        store.set(slot == 0 ? "r" : "m", value);
      }
      finished = begun;
    }
  }
}
