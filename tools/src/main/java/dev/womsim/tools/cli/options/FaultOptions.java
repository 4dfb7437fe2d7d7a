package dev.womsim.tools.cli.options;

import dev.womsim.device.fault.Faults;
import picocli.CommandLine.Option;

/** What goes wrong with the chip by itself. */
public final class FaultOptions {
  @Option(
      names = "--bad-blocks",
      paramLabel = "N",
      order = 50,
      description = "Blocks that are bad from the factory, and marked so.")
  private int badBlocks;

  @Option(
      names = "--wear-spread",
      paramLabel = "F",
      order = 51,
      description = "Each block lasts for the endurance, give or take up to this share.")
  private double wearSpread;

  @Option(
      names = "--program-failures",
      paramLabel = "P",
      order = 52,
      description = "Chance that a program fails and leaves its block bad.")
  private double programFailures;

  @Option(
      names = "--erase-failures",
      paramLabel = "P",
      order = 53,
      description = "Chance that an erase fails and leaves its block bad.")
  private double eraseFailures;

  @Option(
      names = "--bit-flips",
      paramLabel = "P",
      order = 54,
      description = "Chance, for each bit of a program, that it is stored inverted, such as 1e-7.")
  private double bitFlips;

  public Faults faults(long seed) {
    return new Faults(seed, badBlocks, wearSpread, programFailures, eraseFailures, bitFlips);
  }
}
