import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Profile;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A chip in an image file, which the first argument names. It needs no JVM flags.
 *
 * <p>It prints:
 *
 * <pre>
 * 42
 * </pre>
 */
public class Keeping {
  public static void main(String[] arguments) throws IOException {
    Path image = Path.of(arguments[0]);
    try (Chip chip = Chips.create(image, Profile.named("nor"))) {
      chip.program(0, 0, new byte[] {42});
    }
    try (Chip chip = Chips.open(image)) {
      System.out.println(chip.read(0, 0)[0]);
    }
  }
}
