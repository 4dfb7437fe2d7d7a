package dev.womsim.tools.setup;

import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.ChipSettings;
import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.settings.Settings;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Something that counts mode refuses.
 *
 * @param name as a message has it
 * @param removal changes settings so that they no longer ask for it
 */
public record CellsOnly(
    String name, BiPredicate<Settings, Profile> isAsked, UnaryOperator<Settings> removal) {
  private static final List<CellsOnly> ALL =
      List.of(
          of(ModeSettings.CELL_WEAR),
          of(ModeSettings.VERIFY),
          new CellsOnly(
              "`store` file",
              (given, chip) -> given.get(ModeSettings.STORE, Storage.AUTO) == Storage.FILE,
              given -> given.without(ModeSettings.STORE)),
          of(RunSettings.IMAGE),
          ofChip(ChipSettings.BIT_FLIPS, chip -> chip.faults().bitFlips() > 0, 0),
          new CellsOnly(
              "`errors` with no `ecc`",
              (given, chip) -> chip.ageing().hasErrors() && chip.ecc().isNone(),
              given -> given.with(ChipSettings.ERRORS, "none")),
          ofChip(
              ChipSettings.WEAR_BY_CONTENT,
              chip -> chip.ageing().hasErrors() && chip.ageing().wearByContent() > 0,
              0),
          new CellsOnly(
              "`reprogram-wear` with `until-worn`",
              (given, chip) -> chip.ageing().wearsOut() && chip.ageing().reprogramWear() > 0,
              given -> given.with(ChipSettings.REPROGRAM_WEAR, 0)),
          new CellsOnly(
              "`power-cut`",
              (given, chip) -> given.has(PhaseSettings.POWER_CUT),
              given -> given.without(PhaseSettings.POWER_CUT).without(PhaseSettings.TEAR)));

  /** Returns those that a run asks for. */
  public static List<CellsOnly> in(Settings given, Profile chip) {
    return ALL.stream().filter(one -> one.isAsked.test(given, chip)).toList();
  }

  private static CellsOnly of(Setting<?> setting) {
    return new CellsOnly(
        setting.toString(), (given, chip) -> given.isOn(setting), given -> given.without(setting));
  }

  /** If the chip's profile asks for it too, a second removal turns it off. */
  private static CellsOnly ofChip(Setting<?> setting, Predicate<Profile> has, Object off) {
    return new CellsOnly(
        setting.toString(),
        (given, chip) -> has.test(chip),
        given -> given.has(setting) ? given.without(setting) : given.with(setting, off));
  }
}
