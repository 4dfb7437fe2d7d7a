package dev.womsim.tools.chip;

import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.fault.ErrorModel;
import dev.womsim.device.fault.Faults;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.device.nand.Timings;
import dev.womsim.tools.text.TomlFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A user's own profile: the keys of a TOML file, over those of a built-in one.
 *
 * <p>A {@code datasheet} is one of NAND, unless the base is NOR or the chip has neither a spare
 * area nor a NOP. An unknown key is refused, as is a file over 64 KiB.
 */
final class ChipFile {
  private static final List<String> KEYS =
      List.of(
          "name",
          "base",
          "datasheet",
          "blocks",
          "pages-per-block",
          "page-size",
          "spare-size",
          "nop",
          "page-order",
          "overwrite",
          "endurance",
          "bits-per-cell",
          "pairing",
          "program-unit",
          "unit-nop",
          "unit-zeroing",
          "read-micros",
          "program-micros",
          "erase-micros",
          "errors",
          "error-epsilon",
          "error-alpha",
          "error-beta",
          "error-gamma",
          "error-k",
          "error-m",
          "error-n",
          "error-p",
          "error-q",
          "cycles",
          "retention-days",
          "wear-by-content",
          "reprogram-wear",
          "ecc",
          "scramble");

  private ChipFile() {}

  static ChipChoice read(Path file) throws IOException {
    TomlFile toml = TomlFile.read(file, KEYS);
    if (toml.isEmpty()) {
      throw toml.refusal("it sets nothing; write lines such as nop = 4");
    }
    try {
      ChipChoice base = ChipChoice.builtIn(toml.text("base").orElse(ChipChoice.DEFAULT));
      Rules rules = rules(toml, base.profile().rules());
      Geometry geometry = geometry(toml, base);
      // No NAND part lacks both a spare area and a NOP.
      boolean isNand =
          base.datasheet().isNand() && (geometry.spareSize() > 0 || rules.nop() != Rules.UNLIMITED);
      return new ChipChoice(
          ageing(toml)
              .over(
                  new Profile(
                      toml.text("name").orElse("custom"),
                      geometry,
                      rules,
                      timings(toml, base.profile().timings()),
                      Faults.NONE)),
          toml.text("datasheet")
              .map(part -> Datasheet.ofPart(part, rules, isNand))
              .orElse(base.datasheet()),
          base.fixesPageSize() || toml.integer("page-size").isPresent(),
          toml.integer("blocks").isPresent(),
          toml.integer("endurance").isPresent());
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      throw message.startsWith(file + ": ") ? e : toml.refusal(message);
    }
  }

  private static Geometry geometry(TomlFile toml, ChipChoice base) {
    Geometry geometry = base.profile().geometry();
    int pageSize = toml.integer("page-size").orElse(geometry.pageSize());
    return new Geometry(
        toml.integer("blocks").orElse(geometry.blocks()),
        toml.integer("pages-per-block").orElse(geometry.pagesPerBlock()),
        pageSize,
        toml.integer("spare-size").orElse(base.spareSizeFor(pageSize)));
  }

  private static Rules rules(TomlFile toml, Rules base) {
    return new RuleChanges(
            toml.integer("nop").orElse(null),
            toml.text("page-order").orElse(null),
            toml.choice("overwrite", Rules.Overwrite.class).orElse(null),
            toml.integer("endurance").map(Integer::longValue).orElse(null),
            toml.integer("bits-per-cell").orElse(null),
            toml.choice("pairing", Pairing.class).orElse(null),
            toml.integer("program-unit").orElse(null),
            toml.integer("unit-nop").orElse(null),
            toml.bool("unit-zeroing").orElse(null))
        .over(base);
  }

  private static AgeingChanges ageing(TomlFile toml) {
    ErrorModel base = toml.text("errors").map(ErrorModel::named).orElse(ErrorModel.NONE);
    return new AgeingChanges(
        new ErrorModel(
            toml.number("error-epsilon").orElse(base.epsilon()),
            toml.number("error-alpha").orElse(base.alpha()),
            toml.number("error-beta").orElse(base.beta()),
            toml.number("error-gamma").orElse(base.gamma()),
            toml.number("error-k").orElse(base.k()),
            toml.number("error-m").orElse(base.m()),
            toml.number("error-n").orElse(base.n()),
            toml.number("error-p").orElse(base.p()),
            toml.number("error-q").orElse(base.q())),
        toml.integer("cycles").map(Integer::longValue).orElse(null),
        toml.number("retention-days").orElse(null),
        toml.number("wear-by-content").orElse(null),
        toml.number("reprogram-wear").orElse(null),
        toml.text("ecc").map(Ecc::named).orElse(null),
        toml.bool("scramble").orElse(null));
  }

  private static Timings timings(TomlFile toml, Timings base) {
    return new Timings(
        toml.number("read-micros").orElse(base.readMicros()),
        toml.number("program-micros").orElse(base.programMicros()),
        toml.number("erase-micros").orElse(base.eraseMicros()));
  }
}
