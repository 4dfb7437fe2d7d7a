import dev.womsim.device.ftl.Drive;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.womcodes.Schemes;
import dev.womsim.womcodes.code.Bits;
import dev.womsim.womcodes.code.WomCode;
import java.util.Random;

/**
 * A code of your own needs only the methods for one group of cells. This one keeps a bit as the
 * parity of three cells, so it takes three writes.
 *
 * <p>It prints:
 *
 * <pre>
 * 200 of 300 writes stayed in place
 * </pre>
 */
public class Parity implements WomCode {
  public String name() {
    return "parity";
  }

  public int dataBits() {
    return 1;
  }

  public int cells() {
    return 3;
  }

  public int sureWrites() {
    return 3;
  }

  public void read(byte[] cells, long cellAt, byte[] data, long dataAt) {
    Bits.put(data, dataAt, 1, Long.bitCount(Bits.get(cells, cellAt, 3)) % 2);
  }

  public boolean write(byte[] data, long dataAt, byte[] cells, long cellAt) {
    long group = Bits.get(cells, cellAt, 3);
    if (Long.bitCount(group) % 2 == Bits.get(data, dataAt, 1)) {
      return true;
    }
    Bits.put(cells, cellAt, 3, (group << 1 | 1) & 0b111);
    return group != 0b111;
  }

  public static void main(String[] arguments) {
    try (Chip chip = Chips.onHeap(new Geometry(32, 12, 512, 64))) {
      Drive drive = Drive.format(chip, Schemes.wom(new Parity()), 16);
      Random random = new Random(1);
      byte[] page = new byte[512];
      for (int write = 0; write < 300; write++) {
        random.nextBytes(page);
        drive.write(0, page, 0, page.length);
      }
      System.out.println(drive.counts().inPlaceWrites() + " of 300 writes stayed in place");
    }
  }
}
