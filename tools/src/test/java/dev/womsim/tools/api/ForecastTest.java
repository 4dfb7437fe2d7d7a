package dev.womsim.tools.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.policy.Collector;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * Time passes only as a drive collects garbage, so the prefill is free and the steady state dear.
 */
class ForecastTest {
  private final AtomicLong millis = new AtomicLong();
  private final AtomicLong millisAnErase = new AtomicLong();
  private final List<Told> told = new ArrayList<>();

  private record Told(long at, long left, String phase) {}

  @Test
  void longRunIsForeseenDuringItsPrefill() throws IOException {
    millisAnErase.set(10);

    run(
        experiment().set("writes", 150_000),
        status -> millis.addAndGet(status.phase().equals("prefill") ? 100 : 0));

    assertThat(told)
        .singleElement()
        .satisfies(
            notice -> {
              assertThat(notice.phase).isEqualTo("prefill");
              assertThat(notice.at).isLessThan(6000);
              assertThat(notice.at + notice.left).isCloseTo(millis.get(), withinPercentage(35));
            });
  }

  @Test
  void shortRunIsNotAnnounced() throws IOException {
    millisAnErase.set(1);

    run(experiment(), status -> {});

    assertThat(millis.get()).isBetween(10_000L, 30_000L);
    assertThat(told).isEmpty();
  }

  @Test
  void runThatSlowsDownIsAnnouncedThen() throws IOException {
    run(experiment(), status -> millisAnErase.set(status.phase().equals("measuring") ? 10 : 1));

    assertThat(told).singleElement().extracting(Told::phase).isEqualTo("measuring");
  }

  @Test
  void lifeIsForeseenByTheErasesThatAreLeft() throws IOException {
    millisAnErase.set(10);

    run(timed().set("until-worn", true).set("endurance", 40), status -> {});

    assertThat(told)
        .singleElement()
        .satisfies(
            notice -> {
              assertThat(notice.at).isLessThan(6000);
              assertThat(notice.at + notice.left).isCloseTo(millis.get(), withinPercentage(25));
            });
  }

  private Experiment.Builder experiment() {
    return timed().set("warmup", 10_000).set("writes", 50_000);
  }

  private Experiment.Builder timed() {
    return Experiment.builder()
        .schemes("plain")
        .set("blocks", 512)
        .set("pages-per-block", 8)
        .set("page-size", 64)
        .set("data", "random")
        .policies(DriveConfig.builder().collector(Dear::new).build())
        .clock(() -> Instant.ofEpochMilli(millis.get()));
  }

  private void run(Experiment.Builder experiment, Consumer<Listener.Status> onProgress)
      throws IOException {
    experiment
        .build()
        .run(
            new Listener() {
              private String phase = "";

              @Override
              public void progress(Status status) {
                phase = status.phase();
                onProgress.accept(status);
              }

              @Override
              public void longRun(LongRun notice) {
                told.add(new Told(millis.get(), notice.timeLeft().orElseThrow().toMillis(), phase));
              }
            });
  }

  /** Takes the oldest block, and its time about it. */
  private final class Dear implements Collector {
    private final Set<Integer> full = new LinkedHashSet<>();

    @Override
    public void start(int blocks, int fullLoad, long seed) {}

    @Override
    public void add(int block, int load) {
      full.add(block);
    }

    @Override
    public void update(int block, int load) {}

    @Override
    public void remove(int block) {
      full.remove(block);
    }

    @Override
    public int victim() {
      millis.addAndGet(millisAnErase.get());
      return full.iterator().next();
    }
  }
}
