package dev.womsim.tools.cli;

import dev.womsim.tools.report.CodeListReport;
import dev.womsim.tools.report.CodeTraceReport;
import dev.womsim.womcodes.Codes;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code womsim code}. */
@Command(name = "code", description = "Look at the WOM codes.")
final class CodeCommand {
  @Command(name = "list", description = "List the codes, with their rates.")
  int list(@Mixin Output output) throws IOException {
    output.check(List.of());
    return output.print(new CodeListReport(Codes.families()));
  }

  @Command(name = "trace", description = "Show the cells of one group after each write.")
  int trace(
      @Parameters(index = "0", paramLabel = "CODE", description = "Such as rs or tabular:2:4:3.")
          String code,
      @Parameters(
              index = "1..*",
              arity = "1..*",
              paramLabel = "BITS",
              description = "The values to write, such as 10 01.")
          List<String> writes,
      @Mixin Output output)
      throws IOException {
    output.check(List.of());
    return output.print(CodeTraceReport.of(Codes.named(code), writes));
  }
}
