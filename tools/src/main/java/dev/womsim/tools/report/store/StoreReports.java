package dev.womsim.tools.report.store;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.nand.Geometry;
import dev.womsim.registers.store.StoredValue;
import dev.womsim.registers.word.Wide;
import dev.womsim.tools.report.Done;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import java.util.List;

/** What the commands of {@code womsim store} say. */
public final class StoreReports {
  private StoreReports() {}

  public static Report formatted(Geometry geometry) {
    return new Done(
        "Made an empty store in " + Text.count(geometry.blocks(), "block") + ".",
        Report.object().put("blocks", geometry.blocks()));
  }

  /** Its text is the number alone, for scripts. */
  public static Report value(StoredValue value) {
    return new Done(Long.toUnsignedString(value.value()), json(value));
  }

  public static Report changed(StoredValue value) {
    return new Done(value.name() + " = " + Long.toUnsignedString(value.value()), json(value));
  }

  public static Report list(List<StoredValue> values) {
    Table table = new Table("llrr");
    table.add("name", "type", "bits", "value");
    ObjectNode json = Report.object();
    ArrayNode rows = json.putArray("values");
    for (StoredValue value : values) {
      table.add(
          value.name(),
          Text.lowerCase(value.type()),
          Text.count(value.bits()),
          Long.toUnsignedString(value.value()));
      rows.add(json(value));
    }
    return new Done(values.isEmpty() ? List.of("The store is empty.") : table.lines(), json);
  }

  private static ObjectNode json(StoredValue value) {
    return Report.object()
        .put("name", value.name())
        .put("type", Text.lowerCase(value.type()))
        .put("bits", value.bits())
        .put("value", Wide.ofWords(value.value()));
  }
}
