package dev.womsim.tools.code;

import dev.womsim.device.nand.FlashException;
import dev.womsim.tools.code.Group.Fault;
import dev.womsim.tools.progress.Progress;
import dev.womsim.womcodes.code.UnequalCode;
import dev.womsim.womcodes.code.WomCode;
import java.util.IntSummaryStatistics;
import java.util.SplittableRandom;

/**
 * Random writes to erased pages of 4 KiB, each read back. A page is as many whole groups as fit, or
 * one if none does, and it fails with the first of them.
 *
 * @param writes what each page is to take
 * @param sumRate the bits of so many writes over the cells, not less those of failed pages
 * @param taken the writes that the pages took before one failed, up to twice {@code writes} and one
 */
public record Measurement(
    WomCode code,
    int pages,
    int groups,
    int writes,
    double sumRate,
    int failedPages,
    IntSummaryStatistics taken) {

  private static final int PAGE_BITS = 4096 * Byte.SIZE;

  private interface Page {
    /** Returns how many writes one more erased group takes, up to a limit. */
    int writesOfGroup(int most);
  }

  public static Measurement of(WomCode code, int pages, int writes, long seed, Progress progress) {
    SplittableRandom random = new SplittableRandom(seed);
    Page page =
        code instanceof UnequalCode unequal
            ? atFullRate(unequal, random)
            : atEqualRate(code, random);
    int groups = (int) Math.max(1, PAGE_BITS / ((long) code.cells() * code.bitsPerCell()));
    IntSummaryStatistics taken = new IntSummaryStatistics();
    int failed = 0;
    progress.begin("measuring", pages);
    for (int done = 0; done < pages; done++) {
      int least = (int) Math.min(Integer.MAX_VALUE, 2L * writes + 1);
      for (int group = 0; group < groups; group++) {
        least = page.writesOfGroup(least);
      }
      taken.accept(least);
      failed += least < writes ? 1 : 0;
      progress.advance(1);
    }
    progress.end();
    return new Measurement(code, pages, groups, writes, Rates.sumRate(code, writes), failed, taken);
  }

  private static Page atEqualRate(WomCode code, SplittableRandom random) {
    Group group = new Group(code);
    byte[] value = group.newValue();
    return most -> {
      group.erase();
      for (int write = 0; write < most; write++) {
        group.draw(value, random);
        Fault fault = group.write(value);
        if (fault == Fault.DOES_NOT_FIT) {
          return write;
        }
        require(fault == null, code);
      }
      return most;
    };
  }

  private static Page atFullRate(UnequalCode code, SplittableRandom random) {
    return most -> {
      long cells = 0;
      for (int write = 0; write < most; write++) {
        int value = random.nextInt(code.values(write));
        long next = code.writeAs(write, value, cells);
        if (next == UnequalCode.NO_WAY) {
          return write;
        }
        require((cells & ~next) == 0 && code.readAs(write, next) == value, code);
        cells = next;
      }
      return most;
    };
  }

  private static void require(boolean right, WomCode code) {
    if (!right) {
      throw new FlashException(
          code.name()
              + " clears a set cell or reads back wrong, so its figures are withheld: see 'code verify'");
    }
  }
}
