package dev.womsim.tools.cli.options;

import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.AgeingChanges;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a drive does to the bytes that it programs. */
public final class ControllerOptions {
  @Option(
      names = "--ecc",
      paramLabel = "CODE",
      order = 62,
      description =
          "none, or bch:T/BYTES, which corrects T bits in each step of so many bytes (default: the chip's).")
  private @Nullable String ecc;

  @Option(
      names = "--scramble",
      negatable = true,
      order = 62,
      description =
          "Scramble data that no WOM code covers, so that it programs half its cells (default: the chip's).")
  private @Nullable Boolean scrambles;

  public Profile over(Profile base) {
    return new AgeingChanges(
            null, null, null, null, null, ecc == null ? null : Ecc.named(ecc), scrambles)
        .over(base);
  }
}
