package dev.womsim.tools.cli.code;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.cli.console.Binary;
import dev.womsim.tools.cli.console.OutputKind;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.code.CellFile;
import dev.womsim.tools.report.Done;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Text;
import dev.womsim.womcodes.code.WomCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code womsim code encode} and {@code decode}. */
final class CodeFileCommands {
  private CodeFileCommands() {}

  /** The code, and the file that is read and the one that is written. */
  static final class Transfer {
    @Mixin private final CodeArguments arguments = new CodeArguments();

    @Option(
        names = "--input",
        required = true,
        paramLabel = "FILE",
        order = 1,
        description = "The file to read; - is standard input.")
    private Path input = Binary.STANDARD;

    @Option(
        names = "--output",
        required = true,
        paramLabel = "FILE",
        order = 2,
        description = "The file to write; - is standard output.")
    private Path output = Binary.STANDARD;

    WomCode code(Path... others) throws IOException {
      if (output.equals(Binary.STANDARD)) {
        arguments.output().giveUpStandardOutput();
      } else {
        arguments
            .output()
            .claim(
                "--output",
                output,
                OutputKind.RAW,
                Stream.concat(arguments.inputs(), Stream.of(input)).toList());
      }
      return arguments.code(
          Stream.concat(Stream.of(input, output), Stream.of(others)).toArray(Path[]::new));
    }

    int finish(byte[] bytes, String line, ObjectNode json) throws IOException {
      return arguments
          .output()
          .print(
              Binary.write(
                  output,
                  out -> {
                    out.write(bytes);
                    return new Done(line, json);
                  }));
    }
  }

  @Command(
      name = "encode",
      description = "Encode a file into cells: erased ones, or over used ones.",
      footer = {
        "%nThe output is nothing but cells, up to 256 MiB. They hold the data's length and "
            + "checksum, 4 bytes each, and then the data. If the data does not fit, the status is 1"
            + " and nothing is written. --json gives code, dataBytes, cellBytes and capacity, as "
            + "for decode."
      })
  static final class Encode implements Callable<Integer> {
    @Mixin private final Transfer transfer = new Transfer();

    @Option(
        names = "--over",
        paramLabel = "CELLS",
        order = 3,
        description = "The cells of an earlier write. It may be the same file as --output.")
    private @Nullable Path over;

    @Option(
        names = "--capacity",
        paramLabel = "BYTES",
        order = 4,
        description =
            "Make enough cells for this much data, to leave room for a longer file later "
                + "(default: the input's length).")
    private @Nullable Integer capacity;

    @Override
    public Integer call() throws IOException {
      Given.notBoth("--over", over, "--capacity", capacity);
      WomCode code = transfer.code(Stream.ofNullable(over).toArray(Path[]::new));
      byte[] data = read(transfer.input);
      byte[] cells =
          over != null
              ? read(over)
              : CellFile.erased(
                  code,
                  Given.within("--capacity", capacity, data.length, CellFile.MAX_BYTES)
                      .orElse(data.length));
      CellFile.encode(code, data, cells);
      return transfer.finish(
          cells,
          "Encoded "
              + Text.count(data.length, "byte")
              + " in "
              + Text.count(cells.length, "byte")
              + " of cells.",
          sizes(code, data, cells));
    }
  }

  @Command(name = "decode", description = "Decode a file of cells.")
  static final class Decode implements Callable<Integer> {
    @Mixin private final Transfer transfer = new Transfer();

    @Override
    public Integer call() throws IOException {
      WomCode code = transfer.code();
      byte[] cells = read(transfer.input);
      byte[] data = CellFile.decode(code, cells);
      return transfer.finish(
          data, "Decoded " + Text.count(data.length, "byte") + ".", sizes(code, data, cells));
    }
  }

  private static ObjectNode sizes(WomCode code, byte[] data, byte[] cells) {
    return Report.object()
        .put("code", code.name())
        .put("dataBytes", data.length)
        .put("cellBytes", cells.length)
        .put("capacity", CellFile.capacity(code, cells));
  }

  private static byte[] read(Path file) throws IOException {
    boolean tooLong = Files.isRegularFile(file) && Files.size(file) > CellFile.MAX_BYTES;
    byte[] bytes = tooLong ? new byte[0] : Binary.readUpTo(CellFile.MAX_BYTES, file);
    if (tooLong || bytes.length > CellFile.MAX_BYTES) {
      throw new IllegalArgumentException(
          file + " passes the limit of " + CellFile.MAX_BYTES + " bytes: split it");
    }
    return bytes;
  }
}
