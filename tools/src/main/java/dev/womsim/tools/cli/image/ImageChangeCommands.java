package dev.womsim.tools.cli.image;

import dev.womsim.device.fault.Tear;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.tools.cli.console.Binary;
import dev.womsim.tools.cli.options.TearNames;
import dev.womsim.tools.image.Addresses;
import dev.womsim.tools.report.Done;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The commands of {@code womsim image} that change one page or block. */
final class ImageChangeCommands {
  private ImageChangeCommands() {}

  /** The option that makes the power fail in a command's one operation. */
  static final class Cut {
    @Option(
        names = "--tear",
        paramLabel = "HOW",
        converter = TearNames.class,
        order = 10,
        description =
            "Cut the power in this operation, once it has changed: " + TearNames.ALL + ".")
    private @Nullable Tear tear;

    void arm(Chip chip) {
      if (tear != null) {
        chip.injector().cutPowerAt(1, tear);
      }
    }
  }

  @Command(
      name = "program",
      description = "Program a page, under the chip's rules.",
      footer = {"%n--json gives block, page, bytes and cellsProgrammed."})
  static final class Program implements Callable<Integer> {
    @Mixin private final ImageArguments image = new ImageArguments();
    @Mixin private final PageOptions address = new PageOptions();
    @Mixin private final Cut cut = new Cut();

    @Option(
        names = "--input",
        required = true,
        paramLabel = "FILE",
        order = 3,
        description = "The bytes; - is standard input. Those past the data go to the spare area.")
    private Path input = Binary.STANDARD;

    @Option(
        names = "--column",
        paramLabel = "C",
        order = 4,
        description = "Where in the page they begin (default: 0).")
    private int column;

    @Override
    public Integer call() throws IOException {
      return image.writing(List.of(input), this::program);
    }

    private Report program(Chip chip) throws IOException {
      address.requireOn(chip);
      Addresses.requireBelow("--column", column, chip.geometry().rawPageSize());
      int room = chip.geometry().rawPageSize() - column;
      byte[] bytes = Binary.readUpTo(room, input);
      if (bytes.length == 0 || bytes.length > room) {
        throw new IllegalArgumentException(
            "--input "
                + input
                + (bytes.length == 0 ? " is empty" : " is too long for the page")
                + ": give 1 to "
                + room
                + " bytes, or use 'image load' for more");
      }
      Counts before = chip.counts();
      cut.arm(chip);
      chip.program(address.block(), address.page(), column, bytes, 0, bytes.length);
      long cells = chip.counts().since(before).cellsProgrammed();
      return new Done(
          "Programmed "
              + Text.count(bytes.length, "byte")
              + " of "
              + address
              + ", which changed "
              + Text.count(cells, "cell")
              + ".",
          address.json().put("bytes", bytes.length).put("cellsProgrammed", cells));
    }
  }

  @Command(
      name = "erase",
      description = "Erase a block.",
      footer = {"%n--json gives block and erases."})
  static final class Erase implements Callable<Integer> {
    @Mixin private final ImageArguments image = new ImageArguments();
    @Mixin private final Cut cut = new Cut();

    @Option(
        names = "--block",
        required = true,
        paramLabel = "B",
        order = 1,
        description = "The block.")
    private int block;

    @Override
    public Integer call() throws IOException {
      return image.writing(List.of(), this::erase);
    }

    private Report erase(Chip chip) {
      Addresses.requireBlock(chip, block);
      cut.arm(chip);
      chip.erase(block);
      long erases = chip.blockWear(block);
      return new Done(
          "Erased block " + block + ", which has had " + Text.count(erases, "erase") + ".",
          Report.object().put("block", block).put("erases", erases));
    }
  }

  @Command(
      name = "flip",
      description = "Invert one stored bit, as a fault would.",
      footer = {"%n--json gives block, page and bit."})
  static final class Flip implements Callable<Integer> {
    @Mixin private final ImageArguments image = new ImageArguments();
    @Mixin private final PageOptions address = new PageOptions();

    @Option(
        names = "--bit",
        required = true,
        paramLabel = "N",
        order = 3,
        description =
            "The bit in the page: 8 times the byte's offset, plus 0 to 7 from the lowest.")
    private int bit;

    @Override
    public Integer call() throws IOException {
      return image.writing(List.of(), this::flip);
    }

    private Report flip(Chip chip) {
      address.requireOn(chip);
      Addresses.requireBelow("--bit", bit, chip.geometry().rawPageSize() * Byte.SIZE);
      chip.injector().flip(address.block(), address.page(), bit);
      return new Done(
          "Flipped bit " + bit + " of " + address + ".", address.json().put("bit", bit));
    }
  }
}
