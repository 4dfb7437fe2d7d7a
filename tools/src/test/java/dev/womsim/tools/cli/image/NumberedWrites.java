package dev.womsim.tools.cli.image;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/**
 * Writes and trims that follow from their numbers, so that any process can tell what a drive holds.
 */
public final class NumberedWrites {
  private NumberedWrites() {}

  /** Writes to an image from a number on, until it is killed. It prints how many are flushed. */
  public static void main(String[] arguments) throws IOException {
    try (Chip chip = Chips.open(Path.of(arguments[0]))) {
      Drive drive = Drive.open(chip, Schemes::named);
      for (int number = Integer.parseInt(arguments[1]); number < Integer.MAX_VALUE; number++) {
        apply(number, drive);
        if (number % 300 == 0) {
          drive.flush();
          System.out.println(number + 1);
        }
      }
    }
  }

  static void apply(int number, Drive drive) {
    byte[] contents = contents(number, drive.pageSize());
    long position = (long) page(number, drive.logicalPages()) * contents.length;
    if (isTrim(number)) {
      drive.trim(position, contents.length);
    } else {
      drive.write(position, contents, 0, contents.length);
    }
  }

  static void apply(int number, byte[] model, int pageSize) {
    int position = page(number, model.length / pageSize) * pageSize;
    System.arraycopy(contents(number, pageSize), 0, model, position, pageSize);
  }

  public static byte[] contentsOf(Drive drive) {
    byte[] bytes = new byte[(int) drive.size()];
    drive.read(0, bytes, 0, bytes.length);
    return bytes;
  }

  private static boolean isTrim(int number) {
    return number % 11 == 10;
  }

  private static int page(int number, int pages) {
    return new Random(number * 7919L).nextInt(pages);
  }

  /** A page begins with its number, and goes on with a varying length of noise. */
  private static byte[] contents(int number, int pageSize) {
    byte[] noise = new byte[isTrim(number) ? 0 : Math.max(4, pageSize >> (number % 5))];
    new Random(number).nextBytes(noise);
    if (!isTrim(number)) {
      ByteBuffer.wrap(noise).putInt(number);
    }
    return Arrays.copyOf(noise, pageSize);
  }
}
