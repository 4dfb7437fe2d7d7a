package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.fault.Faults;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Restrictions;
import dev.womsim.device.nand.Rules;
import dev.womsim.device.nand.Timings;
import dev.womsim.tools.chip.RuleChanges;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A profile in words and in JSON, the same in every report. */
public final class ChipDescription {
  private ChipDescription() {}

  public static String shape(Profile chip) {
    return chip.name() + ", " + Text.chip(chip.geometry());
  }

  public static String rules(Rules rules) {
    Restrictions more = rules.restrictions();
    return String.join(
            ", ",
            rules.nop() == Rules.UNLIMITED ? "unlimited programs" : "NOP " + rules.nop(),
            Text.lowerCase(rules.pageOrder())
                + " page order"
                + (more.passes() > 1 ? " in " + more.passes() + " passes" : ""),
            rules.overwrite() == Rules.Overwrite.AND ? "stores old AND new" : "refuses overwrites",
            rules.endurance() == Rules.UNLIMITED
                ? "unlimited erases"
                : Text.count(rules.endurance(), "erase"),
            Text.count(rules.bitsPerCell(), "bit") + " a cell")
        + (more.pairing() == Pairing.NONE
            ? ""
            : " in paired pages (" + Text.lowerCase(more.pairing()) + ")")
        + (more.programUnit() == 0
            ? ""
            : ", "
                + Text.count(more.unitNop(), "program")
                + " of each "
                + Text.count(more.programUnit(), "byte"))
        + (more.unitZeroing() ? " and then only zeros" : "");
  }

  public static Optional<String> timings(Timings timings) {
    return timings.equals(Timings.NONE)
        ? Optional.empty()
        : Optional.of(
            String.format(
                "read %s us, program %s us, erase %s us",
                Text.brief(timings.readMicros()),
                Text.brief(timings.programMicros()),
                Text.brief(timings.eraseMicros())));
  }

  /** Returns a clause for each kind of fault that there is. */
  public static List<String> faults(Faults faults) {
    List<String> clauses = new ArrayList<>();
    if (faults.badBlocks() > 0) {
      clauses.add(Text.count(faults.badBlocks(), "factory bad block"));
    }
    addIfAny(clauses, "wear spread", faults.wearSpread());
    addIfAny(clauses, "program failures", faults.programFailures());
    addIfAny(clauses, "erase failures", faults.eraseFailures());
    addIfAny(clauses, "bit flips", faults.bitFlips());
    return clauses;
  }

  public static ObjectNode put(Profile chip, ObjectNode json) {
    Geometry geometry = chip.geometry();
    Rules rules = chip.rules();
    Restrictions more = rules.restrictions();
    Faults faults = chip.faults();
    json.put("chip", chip.name())
        .put("blocks", geometry.blocks())
        .put("pagesPerBlock", geometry.pagesPerBlock())
        .put("pageSize", geometry.pageSize())
        .put("spareSize", geometry.spareSize())
        .put("nop", rules.nop() == Rules.UNLIMITED ? null : Integer.valueOf(rules.nop()))
        .put("pageOrder", RuleChanges.pageOrderOf(rules))
        .put("overwrite", Text.lowerCase(rules.overwrite()))
        .put(
            "endurance",
            rules.endurance() == Rules.UNLIMITED ? null : Long.valueOf(rules.endurance()))
        .put("bitsPerCell", rules.bitsPerCell())
        .put("pairing", Text.lowerCase(more.pairing()))
        .put("programUnit", more.programUnit() == 0 ? null : Integer.valueOf(more.programUnit()))
        .put("unitNop", more.programUnit() == 0 ? null : Integer.valueOf(more.unitNop()))
        .put("unitZeroing", more.unitZeroing())
        .put("readMicros", chip.timings().readMicros())
        .put("programMicros", chip.timings().programMicros())
        .put("eraseMicros", chip.timings().eraseMicros());
    json.putObject("faults")
        .put("seed", faults.seed())
        .put("badBlocks", faults.badBlocks())
        .put("wearSpread", faults.wearSpread())
        .put("programFailures", faults.programFailures())
        .put("eraseFailures", faults.eraseFailures())
        .put("bitFlips", faults.bitFlips());
    return json;
  }

  private static void addIfAny(List<String> clauses, String name, double value) {
    if (value > 0) {
      clauses.add(name + " " + Text.brief(value));
    }
  }
}
