package dev.womsim.tools.cli.run;

import dev.womsim.tools.setup.SchemeSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The schemes that a run compares. */
final class SchemeOptions {
  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      split = ",",
      order = 5,
      description =
          "The schemes to compare, with commas between: plain, wom:CODE, lz4+CODE, reuse, auto, recycle, lz4+recycle, llh, passes:CODE, and the controls lz4+append, lz4+pack, lz4+buffer and delta. all is the controls, lz4+rs, reuse, auto, recycle, lz4+recycle and llh, as far as the chip can hold them (default: "
              + SchemeSettings.DEFAULT
              + "; and "
              + SchemeSettings.STRONG
              + " too, if the workload, data, drive and length are all the default ones).")
  @Nullable List<String> schemes;

  @Option(
      names = "--controls",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      order = 6,
      description =
          "Beside a WOM code, also run the controls, which have none: plain, lz4+append, lz4+pack, delta and, where programs are limited or have ECC, lz4+buffer (default: yes).")
  @Nullable Boolean controls;
}
