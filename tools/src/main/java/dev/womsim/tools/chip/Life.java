package dev.womsim.tools.chip;

import dev.womsim.device.fault.WearOut;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** The erases that a chip's blocks have left, by their errors or their endurance. */
public final class Life {
  private Life() {}

  /** Tells whether errors can be held against a code's limit. */
  public static boolean goesByErrors(Profile chip) {
    return chip.ageing().hasErrors() && !chip.ecc().isNone();
  }

  /** Returns those under random data that is programmed once, or nothing if there is no end. */
  public static OptionalDouble erasesLeft(Profile chip) {
    return erasesLeft(chip, List.of(), 0);
  }

  /** Takes what {@link WearOut#erasesLeft} does, or no stretches for even wear. */
  public static OptionalDouble erasesLeft(
      Profile chip, List<Double> programmed, double reprogrammed) {
    long endurance = chip.rules().endurance();
    double[] stretches =
        programmed.isEmpty()
            ? new double[] {1}
            : programmed.stream().mapToDouble(one -> one).toArray();
    return DoubleStream.concat(
            goesByErrors(chip)
                ? new WearOut(chip.ageing(), chip.ecc())
                    .erasesLeft(stretches, reprogrammed).stream()
                : DoubleStream.empty(),
            endurance == Rules.UNLIMITED
                ? DoubleStream.empty()
                : DoubleStream.of((double) Math.max(0, endurance - chip.ageing().cycles())))
        .min();
  }
}
