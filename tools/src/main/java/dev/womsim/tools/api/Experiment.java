package dev.womsim.tools.api;

import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.ChipSettings;
import dev.womsim.tools.progress.Stopwatch;
import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.setup.PolicySettings;
import dev.womsim.tools.setup.RunSettings;
import dev.womsim.tools.setup.SchemeSettings;
import dev.womsim.tools.workload.Synthetic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

/**
 * A comparison of schemes, each on an equal chip and under the same writes.
 *
 * <pre>{@code
 * Results results =
 *     Experiment.builder().trace(Path.of("web.csv")).schemes("plain", "lz4+rs").build().run();
 * results.writeHtml(Path.of("web.html"));
 * }</pre>
 *
 * <p>Defaults and figures are those of {@code womsim run}. An experiment is immutable, and may run
 * any number of times, also at once. A message names a {@linkplain Builder#set setting} in
 * backticks, as in "use `op` 0.5 or more".
 */
public final class Experiment {
  private final Settings settings;
  private final Stopwatch clock;

  private Experiment(Settings settings, Stopwatch clock) {
    this.settings = settings;
    this.clock = clock;
  }

  public static Builder builder() {
    return new Builder(Settings.NONE, Stopwatch.SYSTEM);
  }

  public Builder toBuilder() {
    return new Builder(settings, clock);
  }

  /** Returns the settings that were given, as text. Objects of your own are not among them. */
  public Map<String, String> settings() {
    return settings.asText(RunSettings.ALL);
  }

  /** Runs with no listener. */
  public Results run() throws IOException {
    return run(new Listener() {});
  }

  /**
   * Runs the schemes on all cores, and waits for them. However that ends, no work goes on and no
   * temporary file is left. An {@code image} stays as far as it was written.
   *
   * <p>If no {@code mode} is set and the machine has no room for the cells, the run is in counts
   * mode, unless a setting needs cells. A warning and {@link Results#hasCells} say so.
   *
   * @throws IllegalArgumentException if a setting or the trace is wrong, or the run does not fit
   * @throws FlashException if the chip refused, a check failed, or a drive wore out too soon
   * @throws CancellationException if the listener cancels, or the thread is interrupted. It then
   *     stays interrupted
   */
  public Results run(Listener listener) throws IOException {
    return new Execution(settings, clock, listener, other -> new Experiment(other, clock)).run();
  }

  /** Collects settings. A later one replaces an earlier one of its kind. */
  public static final class Builder {
    private Settings settings;
    private Stopwatch clock;

    private Builder(Settings settings, Stopwatch clock) {
      this.settings = settings;
      this.clock = clock;
    }

    /** Takes a built-in chip, such as {@code slc}, or a TOML file. The run chooses its blocks. */
    public Builder chip(String name) {
      return set("chip", name);
    }

    /**
     * Takes a chip as it is, with its blocks and faults. Other settings change it, and the faults
     * get the experiment's seed.
     */
    public Builder chip(Profile profile) {
      return with(ChipSettings.PROFILE, profile);
    }

    /** Takes schemes by name, or {@code all}. Their controls are added. */
    public Builder schemes(String... names) {
      return set("scheme", List.of(names));
    }

    /** Takes schemes that may be your own. Their controls are added. */
    public Builder schemes(Scheme... schemes) {
      return with(SchemeSettings.OWN, List.of(schemes).toArray(Scheme[]::new));
    }

    /**
     * Takes the collector, placement, wear levelling and reserve, which may be your own. Settings
     * of those names change them, and they get the experiment's seed.
     */
    public Builder policies(DriveConfig policies) {
      return with(PolicySettings.POLICIES, policies);
    }

    /** Takes a trace in any format that womsim reads. It excludes a workload. */
    public Builder trace(Path file) {
      return set("trace", file);
    }

    /** Takes a built-in workload, such as {@code zipf:0.99}. */
    public Builder workload(String name) {
      return set("workload", name);
    }

    /** Takes a workload of your own, and a name for the reports. */
    public Builder workload(String name, Workload workload) {
      return with(
          RunSettings.OWN_WORKLOAD,
          Synthetic.own(Objects.requireNonNull(name), ruleOf(Objects.requireNonNull(workload))));
    }

    /**
     * Sets any option of {@code womsim run} but its reports, by its name without the dashes: {@code
     * set("op", 0.1)}, {@code set("ecc", "bch:8/512")}, {@code set("prefill", false)}. There is
     * also {@code survey}: false saves the time that a page's pictures of wear take.
     *
     * @param value a number, a boolean, a path or text; or a list, for an option that takes several
     * @throws IllegalArgumentException if there is no such setting, or the value is of another type
     */
    public Builder set(String name, Object value) {
      return with(
          Settings.find(RunSettings.ALL, name)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "there is no setting '"
                              + name
                              + "': use one of "
                              + RunSettings.ALL.stream()
                                  .map(Setting::name)
                                  .sorted()
                                  .collect(Collectors.joining(", ")))),
          value);
    }

    /** Replaces the clock by which the time left is told. No figure depends on it. */
    public Builder clock(InstantSource source) {
      clock = Stopwatch.of(source);
      return this;
    }

    /** Reads no file. What is wrong with the settings as a whole is refused by the run. */
    public Experiment build() {
      return new Experiment(settings, clock);
    }

    private Builder with(Setting<?> setting, Object value) {
      settings = settings.with(setting, Objects.requireNonNull(value, setting.name()));
      return this;
    }

    private static Synthetic.Rule ruleOf(Workload workload) {
      return new Synthetic.Rule() {
        @Override
        public IntSupplier start(int pages, SplittableRandom random) {
          return workload.start(pages, random);
        }

        @Override
        public int reach(int pages) {
          return workload.pagesWritten(pages);
        }

        @Override
        public long period(int pages) {
          return workload.period(pages);
        }
      };
    }
  }
}
