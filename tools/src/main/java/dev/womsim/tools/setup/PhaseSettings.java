package dev.womsim.tools.setup;

import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.chip.Life;
import dev.womsim.tools.chip.WriteRate;
import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Workload;
import java.util.List;
import java.util.OptionalLong;

/** The settings of a run's length, and of a power cut in its course. */
public record PhaseSettings(Settings given) {
  public static final Setting<Boolean> PREFILL = Setting.of("prefill", Boolean.class);
  public static final Setting<Long> WARMUP = Setting.of("warmup", Long.class);
  public static final Setting<Long> WRITES = Setting.of("writes", Long.class);
  public static final Setting<Long> LOOPS = Setting.of("loops", Long.class);
  public static final Setting<Boolean> UNTIL_WORN = Setting.of("until-worn", Boolean.class);
  public static final Setting<String> WRITE_RATE = Setting.of("write-rate", String.class);
  public static final Setting<Long> POWER_CUT = Setting.of("power-cut", Long.class);
  public static final Setting<Tear> TEAR = Setting.of("tear", Tear.class);

  public static final List<Setting<?>> ALL =
      List.of(PREFILL, WARMUP, WRITES, LOOPS, UNTIL_WORN, WRITE_RATE, POWER_CUT, TEAR);

  /** Lets a chip's blocks wear out by their errors, in a run that waits for that. */
  ChipChoice wearingOut(ChipChoice chip) {
    Profile profile = chip.profile();
    return chip.with(
        profile.withAgeing(
            profile.ageing().toBuilder()
                .wearsOut(given.isOn(UNTIL_WORN) && Life.goesByErrors(profile))
                .build()));
  }

  Phases phases(Workload workload, Profile chip) {
    long endurance = chip.rules().endurance();
    if (endurance != Rules.UNLIMITED && chip.ageing().cycles() >= endurance) {
      throw new IllegalArgumentException(
          "`cycles` "
              + chip.ageing().cycles()
              + " uses up the chip's endurance of "
              + endurance
              + ": lower it, or raise `endurance`");
    }
    if (given.has(WRITE_RATE) && Life.erasesLeft(chip).isEmpty()) {
      throw neverWorn("`write-rate` gives no lifetime", chip);
    }
    given.requireNotBoth(WRITES, LOOPS);
    given.requireNotBoth(WRITES, UNTIL_WORN);
    given.requireNotBoth(LOOPS, UNTIL_WORN);
    if (given.isOn(UNTIL_WORN)
        && Life.erasesLeft(chip).isEmpty()
        && !chip.faults().failAtRandom()) {
      throw neverWorn("`until-worn` would never end", chip);
    }
    if (given.has(TEAR) && !given.has(POWER_CUT)) {
      throw new IllegalArgumentException("`tear` is about a power cut: add `power-cut` N");
    }
    return new Phases(
        given.get(PREFILL, true),
        given.longWithin(WARMUP, 0, Phases.MAX_WRITES),
        measured(workload),
        given.isOn(UNTIL_WORN),
        given.longWithin(POWER_CUT, 1, Long.MAX_VALUE).stream()
            .mapToObj(at -> new PowerCuts.Cut(at, given.get(TEAR, Tear.SCATTERED)))
            .findAny(),
        given.find(WRITE_RATE).stream()
            .mapToDouble(rate -> WriteRate.parse(WRITE_RATE.toString(), rate))
            .findAny());
  }

  private static IllegalArgumentException neverWorn(String outcome, Profile chip) {
    return new IllegalArgumentException(
        outcome + ", since chip " + chip.name() + " does not wear out: add, say, `endurance` 100");
  }

  private OptionalLong measured(Workload workload) {
    if (!given.has(LOOPS)) {
      return given.longWithin(WRITES, 1, Phases.MAX_WRITES);
    }
    if (!(workload instanceof Replay replay)) {
      throw new IllegalArgumentException(
          "`loops` counts passes over a trace: give one, or use `writes`");
    }
    long pass = replay.summary().pageWrites();
    return OptionalLong.of(
        pass * given.longWithin(LOOPS, 1, Phases.MAX_WRITES / pass).orElseThrow());
  }
}
