package dev.womsim.womcodes.scheme;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Policy;
import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.SlotEstimate;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.device.nand.Profile;
import dev.womsim.womcodes.Schemes;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * A chip, a scheme, a policy and a workload, all drawn from one seed. It uses only the API of the
 * first release, so that its {@link #main} can run on that release's classes.
 */
final class SeededRun {
  static final int SEEDS = 500;

  private static final int CHANGES = 1500;

  /** Each scheme with the chips that it can use. */
  private static final List<String> SCHEMES =
      List.of(
          "plain ideal slc mlc qlc nor",
          "lz4+append ideal slc slc-rewrite qlc nor",
          "lz4+rs ideal slc-rewrite nor",
          "lz4+pack ideal slc mlc",
          "delta ideal slc-rewrite nor",
          "wom:rs ideal slc slc-rewrite nor",
          "reuse ideal slc-rewrite slc",
          "auto ideal slc-rewrite",
          "lz4+polar ideal",
          "wom:womv:2 qlc");

  private final SplittableRandom random;
  private final Scheme scheme;
  private final Policy policy;
  private final Profile profile;
  private final Optional<SlotEstimate> counted;
  private final boolean cutsPower;

  private SeededRun(int seed) {
    random = new SplittableRandom(seed);
    List<String> words = List.of(SCHEMES.get(seed % SCHEMES.size()).split(" "));
    String chip = oneOf(words.subList(1, words.size()));
    scheme = Schemes.named(words.get(0));
    policy =
        new Policy(
            oneOf(List.of("greedy", "greedy", "fifo", "cost-benefit", "d-choices:3")),
            oneOf(List.of(Policy.Levelling.values())),
            seed);
    int pageSize = oneOf(List.of(64, 128, 256));
    Geometry shape =
        new Geometry(
            random.nextInt(8, 40), random.nextInt(5, 12), pageSize, chip.equals("nor") ? 0 : 64);
    int fault = random.nextInt(8);
    Profile named = Profile.named(chip).withGeometry(shape);
    // Cells of three bits straddle bytes, and the border of the spare area.
    int bits = scheme.isControl() && random.nextInt(5) == 0 ? 3 : named.rules().bitsPerCell();
    profile =
        named
            .withRules(named.rules().withEndurance(fault == 0 ? 12 : 0).withBitsPerCell(bits))
            .withFaults(
                new Faults(
                    seed,
                    fault == 1 && shape.spareSize() > 0 ? 2 : 0,
                    fault == 0 ? 0.3 : 0,
                    fault == 2 ? 0.001 : 0,
                    fault == 3 ? 0.01 : 0,
                    fault == 4 ? 2e-5 : 0));
    counted =
        SlotEstimate.of(scheme, shape, shape.pageSize() / 3)
            .filter(estimate -> fault != 4 && random.nextInt(4) == 0);
    cutsPower = counted.isEmpty() && random.nextInt(3) == 0;
  }

  public static void main(String[] args) {
    IntStream.range(0, SEEDS)
        .mapToObj(seed -> figures(seed, (scheme, chip) -> chip))
        .forEach(System.out::println);
  }

  /** Returns the seed, the scheme, erases, programs, cells programmed, reads, and a checksum. */
  static String figures(int seed, BiFunction<Scheme, Chip, Chip> asReleased) {
    return figures(seed, CHANGES, asReleased);
  }

  /**
   * A drive that turns read-only may spend a slot on recording that, so a run stops short of it.
   */
  private static String figures(int seed, int changes, BiFunction<Scheme, Chip, Chip> asReleased) {
    SeededRun run = new SeededRun(seed);
    try (Chip chip =
        asReleased.apply(
            run.scheme,
            run.counted.isPresent() ? Chips.counting(run.profile) : Chips.onHeap(run.profile))) {
      int done = run.changeDriveOn(chip, changes);
      if (done < changes) {
        return figures(seed, Math.max(0, done - 1), asReleased);
      }
      Counts counts = chip.counts();
      return String.format(
          "%d %s %d %d %d %s %s",
          seed,
          run.scheme.name(),
          counts.erases(),
          counts.programs(),
          counts.cellsProgrammed(),
          run.cutsPower ? "-" : counts.reads(),
          run.counted.isPresent() ? "-" : checksumOf(chip));
    }
  }

  private int changeDriveOn(Chip chip, int changes) {
    int pages = Drive.maxLogicalPages(profile, scheme) * random.nextInt(5, 11) / 10;
    Drive drive =
        counted.isPresent()
            ? Drive.counting(chip, scheme, counted.get(), pages, policy)
            : Drive.format(chip, scheme, pages, policy);
    for (int i = 0; i < changes; i++) {
      if (cutsPower && i % 100 == 50) {
        chip.injector().cutPowerAt(random.nextInt(1, 20), oneOf(List.of(Tear.values())));
      }
      try {
        change(drive);
      } catch (PowerCutException e) {
        chip.injector().restorePower();
        drive = Drive.open(chip, name -> scheme, policy);
      } catch (UnreadablePageException e) {
        // A part cannot be merged with a damaged page, which stays as it is.
      } catch (ReadOnlyException e) {
        return i;
      }
    }
    return changes;
  }

  /** Trims, or writes a page, part of one, or several. Low pages are the hot ones. */
  private void change(Drive drive) {
    int size = drive.pageSize();
    long position = (long) size * random.nextInt(1 + random.nextInt(drive.logicalPages()));
    int kind = random.nextInt(12);
    int length =
        (int) Math.min(kind < 2 ? random.nextInt(1, 3 * size) : size, drive.size() - position);
    if (kind == 0) {
      drive.trim(position, length);
      return;
    }
    byte[] bytes = new byte[length];
    for (int i = kind == 2 ? length : random.nextInt(1 + length / 4); i > 0; i--) {
      bytes[i - 1] = (byte) random.nextInt();
    }
    int skipped = kind == 3 ? random.nextInt(length) : 0;
    drive.write(position + skipped, bytes, skipped, length - skipped);
  }

  private static String checksumOf(Chip chip) {
    CRC32C crc = new CRC32C();
    chip.injector().restorePower();
    for (int block = 0; block < chip.geometry().blocks(); block++) {
      for (int page = 0; page < chip.geometry().pagesPerBlock(); page++) {
        crc.update(chip.read(block, page));
      }
    }
    return Long.toHexString(crc.getValue());
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
