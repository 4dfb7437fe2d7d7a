package dev.womsim.tools.trace;

import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.trace.request.Columns;
import dev.womsim.tools.trace.request.Reading;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The settings of how to read a trace. */
public record TraceSettings(Settings given) {
  public static final Setting<String> FORMAT = Setting.of("format", String.class);
  public static final Setting<Integer> UNIT = Setting.of("unit", Integer.class);
  public static final Setting<List<String>> DEVICE =
      Setting.list("device", ";").alsoNamed("devices");
  public static final Setting<String> ACTION = Setting.of("action", String.class);
  public static final Setting<Boolean> SKIP_BAD_LINES = Setting.of("skip-bad-lines", Boolean.class);
  public static final Setting<String> COLUMNS = Setting.of("columns", String.class);
  public static final Setting<Integer> OFFSET_UNIT = Setting.of("offset-unit", Integer.class);
  public static final Setting<Integer> SIZE_UNIT = Setting.of("size-unit", Integer.class);
  public static final Setting<String> WRITE_IS = Setting.of("write-is", String.class);
  public static final Setting<String> READ_IS = Setting.of("read-is", String.class);
  public static final Setting<String> TRIM_IS = Setting.of("trim-is", String.class);
  public static final Setting<List<String>> WHERE = Setting.list("where", ";");
  public static final Setting<String> MEMBER = Setting.of("member", String.class);

  public static final List<Setting<?>> ALL =
      List.of(
          FORMAT,
          UNIT,
          DEVICE,
          ACTION,
          SKIP_BAD_LINES,
          COLUMNS,
          OFFSET_UNIT,
          SIZE_UNIT,
          WRITE_IS,
          READ_IS,
          TRIM_IS,
          WHERE,
          MEMBER);

  private static final int MAX_UNIT = 1 << 20;

  public Reading reading() {
    return new Reading(
        given.find(FORMAT).map(name -> name.toLowerCase(Locale.ROOT)),
        given.intWithin(UNIT, 1, MAX_UNIT),
        given.intWithin(OFFSET_UNIT, 1, MAX_UNIT),
        given.intWithin(SIZE_UNIT, 1, MAX_UNIT),
        given.get(DEVICE, List.of()),
        given.find(ACTION).map(letter -> letter.toUpperCase(Locale.ROOT)),
        given.isOn(SKIP_BAD_LINES),
        new Columns(
            given.find(COLUMNS).map(Columns::parseRoles).orElse(Map.of()),
            values(WRITE_IS),
            values(READ_IS),
            values(TRIM_IS),
            given.get(WHERE, List.of()).stream().map(Columns.Condition::parse).toList()),
        given.find(MEMBER));
  }

  private List<String> values(Setting<String> setting) {
    return given
        .find(setting)
        .map(text -> Columns.parseValues(setting.toString(), text))
        .orElse(List.of());
  }
}
