package dev.womsim.device.ftl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.policy.Collector;
import dev.womsim.device.policy.Placement;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's collector or placement goes wrong at each of its calls in turn. */
class FaultyPolicyTest {
  private static final int PAGE = 64;
  private static final int PAGES = 20;

  private int callsToFault;

  @Test
  void collectorThatThrowsHarmsNoData() {
    tryEachCall(
        DriveConfig.builder().collector(Throwing::new),
        "collector .*Throwing failed at FaultyPolicyTest.java:\\d+ \\(oops\\).*");
  }

  @Test
  void placementThatThrowsHarmsNoData() {
    tryEachCall(placing(() -> answerOrThrow(1)), "placement .* failed at .*oops.*");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 2})
  void placementThatPicksNoStreamOfItsOwnHarmsNoData(int stream) {
    tryEachCall(
        placing(() -> --callsToFault == 0 ? stream : 1),
        ".* picked stream " + stream + ", but has only 0 to 1.*");
  }

  @Test
  void collectorThatPicksAnOpenAnErasedOrNoBlockHarmsNoData() {
    for (int wrong = -1; wrong <= 8; wrong++) {
      int block = wrong;
      DriveConfig.Builder config =
          DriveConfig.builder()
              .placement("two")
              .collector(
                  () ->
                      new Oldest() {
                        @Override
                        public int victim() {
                          return full.contains(block) ? super.victim() : block;
                        }
                      });
      assertThat(writeUntilFault(config.build()))
          .hasMessageContaining("picked block " + block + ", which is not among the full");
    }
  }

  @Test
  void placementWithNoStreamsIsRefusedAtOnce() {
    assertThatThrownBy(
            () -> DriveConfig.builder().placement(() -> new Answering(0, () -> 0)).build())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("has 0 streams");
  }

  private void tryEachCall(DriveConfig.Builder config, String message) {
    for (int call = 2; call < 150; call++) {
      callsToFault = call;
      assertThat(writeUntilFault(config.build())).hasMessageMatching(message);
    }
  }

  /** The write that throws has had no effect, and all before it have, now and after an opening. */
  private static FlashException writeUntilFault(DriveConfig config) {
    Chip chip = Chips.onHeap(new Geometry(8, 4, PAGE, 24));
    Drive drive = Drive.format(chip, Scheme.plain(), PAGES, config);
    SplittableRandom random = new SplittableRandom(1);
    byte[] model = new byte[PAGES * PAGE];
    byte[] page = new byte[PAGE];
    for (int i = 0; i < 10_000; i++) {
      int at = PAGE * random.nextInt(PAGES);
      random.nextBytes(page);
      try {
        drive.write(at, page, 0, PAGE);
        System.arraycopy(page, 0, model, at, PAGE);
      } catch (FlashException fault) {
        assertThatThrownBy(() -> drive.trim(0, PAGE)).hasMessage(fault.getMessage());
        drive.flush();
        assertThat(contentsOf(drive)).isEqualTo(model);
        Drive again = Drive.open(chip, name -> Scheme.plain());
        assertThat(contentsOf(again)).isEqualTo(model);
        again.write(0, model, 0, model.length);
        return fault;
      }
    }
    throw new AssertionError("the fault was never reported");
  }

  private static byte[] contentsOf(Drive drive) {
    byte[] all = new byte[PAGES * PAGE];
    drive.read(0, all, 0, all.length);
    return all;
  }

  private static DriveConfig.Builder placing(IntSupplier answer) {
    return DriveConfig.builder().placement(() -> new Answering(2, answer));
  }

  private int answerOrThrow(int answer) {
    if (--callsToFault == 0) {
      throw new IllegalStateException("oops");
    }
    return answer;
  }

  private record Answering(int streams, IntSupplier answer) implements Placement {
    @Override
    public int ofWrite(int logicalPage, int from, int hint) {
      return answer.getAsInt();
    }

    @Override
    public int ofCopy(int logicalPage, int from) {
      return answer.getAsInt();
    }
  }

  private static class Oldest implements Collector {
    final Set<Integer> full = new LinkedHashSet<>();

    @Override
    public void start(int blocks, int fullLoad, long seed) {
      called();
    }

    @Override
    public void add(int block, int load) {
      called();
      full.add(block);
    }

    @Override
    public void update(int block, int load) {
      called();
    }

    @Override
    public void remove(int block) {
      called();
      full.remove(block);
    }

    @Override
    public int victim() {
      called();
      return full.iterator().next();
    }

    void called() {}
  }

  private final class Throwing extends Oldest {
    @Override
    void called() {
      answerOrThrow(0);
    }
  }
}
