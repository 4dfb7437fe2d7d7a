package dev.womsim.tools.setup;

import dev.womsim.device.nand.Profile;
import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.settings.Settings;
import java.util.List;

/** The settings of whether a run has real cells, and of what it does with them. */
public record ModeSettings(Settings given) {
  public enum Mode {
    CELLS,
    COUNTS
  }

  public static final Setting<Mode> MODE = Setting.of("mode", Mode.class);
  public static final Setting<Boolean> CELL_WEAR = Setting.of("cell-wear", Boolean.class);
  public static final Setting<Boolean> VERIFY = Setting.of("verify", Boolean.class);
  public static final Setting<Storage> STORE = Setting.of("store", Storage.class);

  public static final List<Setting<?>> ALL = List.of(MODE, CELL_WEAR, VERIFY, STORE);

  /** Set where no mode was given, and counts mode stands in: why the cells had no room. */
  public static final Setting<String> LACK_OF_ROOM = Setting.of("lack-of-room", String.class);

  public boolean hasCells() {
    return given.get(MODE, Mode.CELLS) == Mode.CELLS;
  }

  boolean cellWear() {
    return given.get(CELL_WEAR, hasCells());
  }

  /** Refuses settings and a chip that need more than the mode gives. */
  void check(Profile chip) {
    List<CellsOnly> needs = CellsOnly.in(given, chip);
    if (!hasCells() && !needs.isEmpty()) {
      throw new IllegalArgumentException(
          needs.get(0).name() + " needs cells, and `mode` counts has none: leave one of them out");
    }
    if (hasCells()
        && chip.ageing().hasErrors()
        && chip.ageing().wearByContent() > 0
        && !cellWear()) {
      throw new IllegalArgumentException(
          "`wear-by-content` goes by the wear of each cell: leave out `cell-wear` false");
    }
  }
}
