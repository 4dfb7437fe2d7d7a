package dev.womsim.tools.cli.code;

import dev.womsim.tools.cli.console.Output;
import dev.womsim.tools.code.TableFamily;
import dev.womsim.womcodes.Codes;
import dev.womsim.womcodes.code.WomCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The code that a command works with, and where its report goes. */
final class CodeArguments {
  @Parameters(
      index = "0",
      paramLabel = "CODE",
      description = "Such as rs, hamming:3, polar:4 or table:FILE; see 'womsim code list'.")
  private String name = "";

  @Mixin private final Output output = new Output();

  /** Checks the command's files before any work is done. */
  WomCode code(Path... files) throws IOException {
    output.check(Stream.concat(inputs(), Stream.of(files)).toList());
    return Codes.named(name);
  }

  Stream<Path> inputs() {
    return TableFamily.fileOf(name);
  }

  Output output() {
    return output;
  }
}
