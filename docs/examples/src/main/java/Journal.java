import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.crash.Scenario;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A power-cut test of your own structure: the harness cuts every program in five ways. This log
 * programs an entry, and then a mark that commits it. With those two swapped, the test throws an
 * {@code AssertionError} that names the cut.
 *
 * <p>It prints:
 *
 * <pre>
 * 40 cuts survived
 * </pre>
 */
public class Journal implements Scenario {
  private int finished;

  public void run(Chip chip) {
    for (int page = 0; page < 4; page++) {
      chip.program(0, page, 1, entry(page), 0, entry(page).length);
      chip.program(0, page, new byte[] {0});
      finished++;
    }
  }

  public void check(Chip chip) {
    for (int page = 0; page < 4; page++) {
      byte[] found = chip.read(0, page);
      boolean whole = Arrays.equals(Arrays.copyOfRange(found, 1, 8), entry(page));
      boolean committed = found[0] == 0;
      if (committed ? !whole : page < finished) {
        throw new AssertionError("entry " + page + " is torn or lost");
      }
    }
  }

  static byte[] entry(int page) {
    return ("entry " + page).getBytes(StandardCharsets.UTF_8);
  }

  public static void main(String[] arguments) {
    Profile chip = Profile.ideal(new Geometry(1, 4, 64, 0));
    System.out.println(PowerCuts.test(chip, Journal::new).cuts() + " cuts survived");
  }
}
