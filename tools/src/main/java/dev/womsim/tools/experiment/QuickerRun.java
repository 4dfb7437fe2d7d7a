package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.ChipSettings;
import dev.womsim.tools.chip.Life;
import dev.womsim.tools.progress.LongWait;
import dev.womsim.tools.progress.Stopwatch;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.setup.ModeSettings;
import dev.womsim.tools.setup.PhaseSettings;
import dev.womsim.tools.setup.Phases;
import dev.womsim.tools.setup.RunSettings;
import dev.womsim.tools.setup.Setup;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Finds the run that is nearest to a long one, and quick: in counts mode, or else shorter. */
final class QuickerRun {
  private static final double PROBING_SECONDS = 0.3;
  private static final int SMALL_BLOCKS = 256;

  /** So few cycles show the same ratios of lifetimes as a datasheet's. */
  private static final int FEW_CYCLES = 100;

  private static final int FEWEST_CYCLES = 10;

  private final Setup slow;
  private final Map<String, Speed> speeds;
  private final Stopwatch clock;
  private final double secondsLeft;

  QuickerRun(Setup slow, Map<String, Speed> speeds, Stopwatch clock, double secondsLeft) {
    this.secondsLeft = secondsLeft;
    this.slow = slow;
    this.speeds = speeds;
    this.clock = clock;
  }

  /** Returns the first that is quick, or else one that at least halves the time left. */
  Optional<Settings> find() {
    Settings given = slow.settings().without(ModeSettings.LACK_OF_ROOM);
    List<Candidate> all = new ArrayList<>();
    if (slow.hasCells()) {
      inCountsMode(given).ifPresent(all::addAll);
    }
    if (all.stream().noneMatch(this::isQuick)) {
      all.addAll(shortened(given, scheme -> speeds.getOrDefault(scheme.name(), slowest())));
    }
    return all.stream()
        .filter(
            one ->
                (isQuick(one) || one.seconds <= secondsLeft / 2)
                    && !one.setup.settings().equals(given))
        .sorted(Comparator.comparingDouble(one -> isQuick(one) ? 0 : one.seconds))
        .map(Candidate::setup)
        .filter(QuickerRun::isAccepted)
        .map(Setup::settings)
        .findFirst();
  }

  private record Candidate(Setup setup, double seconds) {}

  private boolean isQuick(Candidate run) {
    return run.seconds <= quickSeconds();
  }

  /** A run that is nearly as long as what is left of this one is no help. */
  private double quickSeconds() {
    return Math.min(LongWait.SECONDS, 0.75 * secondsLeft);
  }

  /** There, every scheme runs about as fast as {@code plain}. */
  private Optional<List<Candidate>> inCountsMode(Settings given) {
    Settings counts;
    try {
      counts = new RunSettings(given).inCountsMode();
    } catch (IOException e) {
      return Optional.empty();
    }
    Setup plain = new Setup(counts, slow.writes(), slow.target(), slow.phases(), slow.schemeList());
    double fastEnough =
        LongWait.SECONDS / 2 / slow.schemes().size() / PlannedWork.of(slow).writes(slow, 1);
    return SpeedProbe.of(plain, Scheme.plain(), clock, PROBING_SECONDS, fastEnough)
        .map(
            speed ->
                shortened(
                    plain.settings(),
                    scheme ->
                        new Speed(
                            speed.prefill(),
                            speed.steady(),
                            speeds.getOrDefault(scheme.name(), speed).erasedPages())))
        .filter(found -> !found.isEmpty() && isAccepted(found.get(0).setup));
  }

  /** Returns ever shorter runs, up to the first that is quick. Each keeps the cuts before it. */
  private List<Candidate> shortened(Settings given, Function<Scheme, Speed> speed) {
    List<UnaryOperator<Settings>> cuts =
        slow.phases().untilWorn()
            ? List.of(
                same -> same,
                one -> lasting(FEW_CYCLES, one),
                this::smaller,
                one -> lasting(FEWEST_CYCLES, one))
            : List.of(same -> same, this::smaller, one -> bounded(one, speed));
    List<Candidate> found = new ArrayList<>();
    Settings settings = given;
    for (UnaryOperator<Settings> cut : cuts) {
      settings = cut.apply(settings);
      setUp(settings)
          .map(setup -> new Candidate(setup, secondsOf(setup, speed)))
          .ifPresent(found::add);
      if (found.stream().anyMatch(this::isQuick)) {
        break;
      }
    }
    return found;
  }

  private Settings lasting(int cycles, Settings settings) {
    Profile chip = slow.size().chip();
    return Life.erasesLeft(chip).orElse(Double.POSITIVE_INFINITY) <= cycles
        ? settings
        : settings.with(ChipSettings.ENDURANCE, chip.ageing().cycles() + cycles);
  }

  /** A trace needs the drive that it has. */
  private Settings smaller(Settings settings) {
    if (slow.replay().isPresent()
        || slow.size().geometry().blocks() <= SMALL_BLOCKS
        || !(settings.has(ChipSettings.BLOCKS) || settings.has(ChipSettings.LOGICAL_PAGES))) {
      return settings;
    }
    Settings small = settings.with(ChipSettings.BLOCKS, SMALL_BLOCKS);
    return settings.has(ChipSettings.LOGICAL_PAGES)
        ? small
            .without(ChipSettings.LOGICAL_PAGES)
            .with(ChipSettings.OP, BigDecimal.valueOf(slow.size().op()).round(new MathContext(3)))
        : small;
  }

  /** Shares the time among the phases, and leaves out a prefill that would take most of it. */
  private Settings bounded(Settings settings, Function<Scheme, Speed> speed) {
    Setup setup = setUp(settings).orElse(slow);
    double budget = quickSeconds() / 2;
    double prefill =
        (double) PlannedWork.of(setup).prefill()
            * Forecast.sideBySide(setup, scheme -> speed.apply(scheme).prefill());
    double writes = budget / Forecast.sideBySide(setup, scheme -> speed.apply(scheme).steady());
    long half =
        BigDecimal.valueOf((long) Math.max(1, Math.min(writes / 2, (double) Phases.MAX_WRITES)))
            .round(new MathContext(1, RoundingMode.DOWN))
            .longValue();
    Settings bounded =
        settings
            .without(PhaseSettings.LOOPS)
            .with(PhaseSettings.WARMUP, Math.min(half, PlannedWork.of(setup).warmUp()))
            .with(PhaseSettings.WRITES, Math.min(half, PlannedWork.of(setup).measured()));
    return prefill > budget / 2 ? bounded.with(PhaseSettings.PREFILL, false) : bounded;
  }

  private static double secondsOf(Setup setup, Function<Scheme, Speed> speeds) {
    PlannedWork work = PlannedWork.of(setup, 0, Forecast.leastErased(setup, speeds));
    return Forecast.sideBySide(
        setup,
        scheme -> {
          Speed speed = speeds.apply(scheme);
          return speed.prefill() * (double) work.prefill()
              + speed.steady() * work.writes(setup, speed.erasedPages());
        });
  }

  private Speed slowest() {
    return Collections.max(speeds.values(), Comparator.comparingDouble(Speed::steady));
  }

  private Optional<Setup> setUp(Settings settings) {
    try {
      return Optional.of(new RunSettings(settings).setUp(slow.workload()));
    } catch (IOException | IllegalArgumentException refused) {
      return Optional.empty();
    }
  }

  private static boolean isAccepted(Setup setup) {
    try {
      Simulation.admit(setup);
      return true;
    } catch (IOException | IllegalArgumentException refused) {
      return false;
    }
  }
}
