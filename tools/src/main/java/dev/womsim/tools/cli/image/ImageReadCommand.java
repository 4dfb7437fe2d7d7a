package dev.womsim.tools.cli.image;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.nand.Chip;
import dev.womsim.tools.cli.console.Binary;
import dev.womsim.tools.report.Done;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.report.image.HexDump;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code womsim image read}. */
@Command(
    name = "read",
    description = "Copy a page to a file, or show it in hex.",
    footer = {
      "%nIt never changes the image, not even its count of reads. --output replaces a "
          + "trace only with --force. --json gives block, page, bytes and hex."
    })
final class ImageReadCommand implements Callable<Integer> {
  @Mixin private final ImageArguments image = new ImageArguments();
  @Mixin private final PageOptions address = new PageOptions();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      order = 3,
      description = "Where the bytes go; - is standard output (default: show them in hex).")
  private @Nullable Path output;

  @Option(names = "--hex", order = 4, description = "Write hex to --output too, and not raw bytes.")
  private boolean hex;

  @Option(
      names = {"--spare", "--oob"},
      order = 5,
      description = "Add the spare bytes after the data.")
  private boolean spare;

  @Override
  public Integer call() throws IOException {
    if (output == null || (hex && output.equals(Binary.STANDARD))) {
      return image.reading(List.of(), chip -> shown(read(chip)));
    }
    Path file = output;
    image.checkOutput(file);
    return image.reading(List.of(file), chip -> saved(read(chip), file));
  }

  private byte[] read(Chip chip) {
    address.requireOn(chip);
    byte[] page = chip.read(address.block(), address.page());
    return spare ? page : Arrays.copyOf(page, chip.geometry().pageSize());
  }

  private Report shown(byte[] bytes) {
    return new Done(HexDump.of(bytes), json(bytes));
  }

  private Report saved(byte[] bytes, Path file) throws IOException {
    byte[] contents =
        hex
            ? (String.join("\n", HexDump.of(bytes)) + "\n").getBytes(StandardCharsets.US_ASCII)
            : bytes;
    return Binary.write(
        file,
        out -> {
          out.write(contents);
          return new Done(
              "Read " + Text.count(bytes.length, "byte") + " of " + address + ".", json(bytes));
        });
  }

  private ObjectNode json(byte[] bytes) {
    return address.json().put("bytes", bytes.length).put("hex", HexFormat.of().formatHex(bytes));
  }
}
