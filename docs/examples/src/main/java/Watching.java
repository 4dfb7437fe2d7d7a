import dev.womsim.device.ftl.Drive;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.ChipOperation;
import dev.womsim.device.nand.Geometry;
import dev.womsim.womcodes.Schemes;
import java.nio.charset.StandardCharsets;

/**
 * A drive, and what it does to its chip. {@code Chips.watched} tells a listener of each read,
 * program and erase, and of those that fail. The first program is the drive's label, and the last
 * is a rewrite in place.
 *
 * <p>It prints:
 *
 * <pre>
 * program of page 0
 * program of page 1
 * program of page 1
 * </pre>
 */
public class Watching {
  public static void main(String[] arguments) {
    try (Chip chip = Chips.watched(Chips.onHeap(new Geometry(8, 4, 512, 64)), Watching::show)) {
      Drive drive = Drive.format(chip, Schemes.named("lz4+rs"), 16);
      drive.write(0, "hello".getBytes(StandardCharsets.UTF_8), 0, 5);
      drive.write(0, "again".getBytes(StandardCharsets.UTF_8), 0, 5);
    }
  }

  static void show(ChipOperation operation) {
    if (operation.kind() == ChipOperation.Kind.PROGRAM) {
      System.out.println("program of page " + operation.page());
    }
  }
}
