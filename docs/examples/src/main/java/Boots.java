import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.fs.FlashFileSystems;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.Registers;
import dev.womsim.registers.object.Handle;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A boot counter, against rewriting a file on an equal chip. The register sets a few cells a boot;
 * the file costs a truncation, a page of data and a commit.
 *
 * <p>It prints:
 *
 * <pre>
 * register: 2000 boots, 0 erases
 * file: 2000 boots, 1373 erases
 * </pre>
 */
public class Boots {
  public static void main(String[] arguments) throws IOException {
    Geometry shape = new Geometry(16, 8, 512, 32);
    try (Chip chip = Chips.onHeap(shape)) {
      long count = 0;
      for (int boot = 0; boot < 2000; boot++) {
        Handle counter =
            Registers.named("counter").open(chip, 0, 2, Dimensions.of(1, 1, 0)).handle(0);
        counter.write(1);
        count = counter.read();
      }
      System.out.println("register: " + count + " boots, " + chip.counts().erases() + " erases");
    }
    try (Chip chip = Chips.onHeap(shape);
        FileSystem fs = FlashFileSystems.format(chip, Scheme.plain())) {
      Path file = Files.writeString(fs.getPath("/boots"), "0");
      for (int boot = 0; boot < 2000; boot++) {
        Files.writeString(file, String.valueOf(Long.parseLong(Files.readString(file)) + 1));
      }
      System.out.println(
          "file: " + Files.readString(file) + " boots, " + chip.counts().erases() + " erases");
    }
  }
}
