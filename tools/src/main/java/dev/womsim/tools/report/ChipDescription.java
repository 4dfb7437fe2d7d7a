package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.fault.Ageing;
import dev.womsim.device.fault.ErrorModel;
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

  /** Returns a clause for each of a chip's settings of errors and their correction. */
  public static List<String> errors(Profile chip) {
    Ageing ageing = chip.ageing();
    List<String> clauses = new ArrayList<>();
    if (ageing.hasErrors()) {
      clauses.add(ageing.errors().name());
    }
    if (ageing.cycles() > 0) {
      clauses.add("from " + Text.count(ageing.cycles(), "cycle"));
    }
    if (ageing.retentionDays() > 0) {
      clauses.add("read after " + Text.brief(ageing.retentionDays()) + " days");
    }
    addIfAny(clauses, "wear by content", ageing.wearByContent());
    addIfAny(clauses, "reprogram wear", ageing.reprogramWear());
    if (!chip.ecc().isNone()) {
      clauses.add("ECC " + chip.ecc());
    }
    if (chip.controller().scrambles()) {
      clauses.add("scrambled");
    }
    return clauses;
  }

  public static ObjectNode put(Profile chip, ObjectNode json) {
    return putRest(chip, putFirst(chip, json));
  }

  /**
   * Puts the fields that come after all others in a run's CSV, so that a script which counts
   * columns finds each in its place.
   */
  public static ObjectNode putRest(Profile chip, ObjectNode json) {
    Restrictions more = chip.rules().restrictions();
    Ageing ageing = chip.ageing();
    ErrorModel model = ageing.errors();
    json.put("pairing", Text.lowerCase(more.pairing()))
        .put("programUnit", more.programUnit() == 0 ? null : Integer.valueOf(more.programUnit()))
        .put("unitNop", more.programUnit() == 0 ? null : Integer.valueOf(more.unitNop()))
        .put("unitZeroing", more.unitZeroing())
        .put("errors", model.name());
    json.putObject("errorModel")
        .put("epsilon", model.epsilon())
        .put("alpha", model.alpha())
        .put("beta", model.beta())
        .put("gamma", model.gamma())
        .put("k", model.k())
        .put("m", model.m())
        .put("n", model.n())
        .put("p", model.p())
        .put("q", model.q());
    return json.put("cycles", ageing.cycles())
        .put("retentionDays", ageing.retentionDays())
        .put("wearByContent", ageing.wearByContent())
        .put("reprogramWear", ageing.reprogramWear())
        .put("ecc", chip.ecc().toString())
        .put("scramble", chip.controller().scrambles());
  }

  public static ObjectNode putFirst(Profile chip, ObjectNode json) {
    Geometry geometry = chip.geometry();
    Rules rules = chip.rules();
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
