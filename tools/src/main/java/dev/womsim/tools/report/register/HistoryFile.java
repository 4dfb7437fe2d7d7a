package dev.womsim.tools.report.register;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.registers.ObjectType;
import dev.womsim.registers.check.Operation;
import dev.womsim.tools.file.WholeFile;
import dev.womsim.tools.report.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes a history as JSON Lines, an operation a line, in the order of their calls. */
public final class HistoryFile {
  private HistoryFile() {}

  public static void write(Path file, ObjectType type, List<Operation> history) throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    WholeFile.print(
        file,
        out -> {
          for (Operation operation : history) {
            ObjectNode line =
                Report.object()
                    .put("process", operation.process())
                    .put(
                        "op",
                        operation.isRead() ? "read" : type.isIncrement() ? "increment" : "write")
                    .put("value", operation.value())
                    .put("call", operation.call())
                    .put("return", operation.returned());
            out.write(mapper.writeValueAsString(line));
            out.write('\n');
          }
        });
  }
}
