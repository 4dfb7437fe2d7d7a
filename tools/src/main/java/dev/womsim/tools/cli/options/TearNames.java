package dev.womsim.tools.cli.options;

import dev.womsim.device.fault.Tear;
import dev.womsim.tools.report.Text;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Reads a kind of tear as the manual spells it. */
public final class TearNames implements CommandLine.ITypeConverter<Tear> {
  public static final String ALL = "nothing, prefix, scattered, nearly-all or all";

  @Override
  public Tear convert(String name) {
    return Stream.of(Tear.values())
        .filter(tear -> Text.lowerCase(tear).equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(() -> new CommandLine.TypeConversionException("use " + ALL));
  }
}
