package dev.womsim.womcodes;

import dev.womsim.womcodes.code.WomCode;
import dev.womsim.womcodes.polar.Polar;
import dev.womsim.womcodes.reedmuller.ReedMuller;
import dev.womsim.womcodes.rivestshamir.RivestShamir;
import dev.womsim.womcodes.sum.SumCode;
import dev.womsim.womcodes.tabular.Tabular;
import dev.womsim.womcodes.womv.WomV;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The catalog of codes: {@code Codes.named("rs")}, {@code Codes.named("tabular:2:4:3")}. */
public final class Codes {
  private static final String NUMBER = ":(\\d{1,9})";

  private static final List<CodeFamily> BUILT_IN =
      List.of(
          new Family("rs", "rs", List.of("rs"), name -> new RivestShamir()),
          new Family(
              "tabular:M:K:L",
              "tabular" + NUMBER.repeat(3),
              List.of("tabular:1:1:3", "tabular:2:4:3", "tabular:8:2:1", "tabular:4:256:256"),
              name -> new Tabular(number(name, 1), number(name, 2), number(name, 3))),
          new Family(
              "linear:B",
              "linear" + NUMBER,
              List.of("linear:3", "linear:4"),
              name -> SumCode.linear(number(name, 1))),
          new Family(
              "hamming:R",
              "hamming" + NUMBER,
              List.of("hamming:3", "hamming:4"),
              name -> SumCode.hamming(number(name, 1))),
          new Family("rm", "rm", List.of("rm"), name -> new ReedMuller()),
          new Family(
              "polar:T",
              "polar" + NUMBER,
              List.of("polar:2", "polar:3", "polar:4", "polar:6", "polar:8", "polar:16"),
              name -> new Polar(number(name, 1))),
          new Family(
              "womv:K",
              "womv" + NUMBER + "(?:" + NUMBER + ")?",
              List.of("womv:1", "womv:2", "womv:3", "womv:1:2"),
              name ->
                  new WomV(
                      number(name, 1),
                      name.group(2) == null ? WomV.USUAL_CELL_BITS : number(name, 2))));

  private Codes() {}

  /**
   * Returns the code of that name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static WomCode named(String name) {
    List<CodeFamily> families = families();
    for (CodeFamily family : families) {
      Optional<WomCode> code = family.parse(name);
      if (code.isPresent()) {
        return code.get();
      }
    }
    String known = families.stream().map(CodeFamily::syntax).collect(Collectors.joining(", "));
    throw new IllegalArgumentException("unknown code '" + name + "': use one of " + known);
  }

  /** Returns the built-in families, and then those on the class path. */
  public static List<CodeFamily> families() {
    List<CodeFamily> families = new ArrayList<>(BUILT_IN);
    ServiceLoader.load(CodeFamily.class).forEach(families::add);
    return List.copyOf(families);
  }

  private static int number(Matcher name, int group) {
    return Integer.parseInt(name.group(group));
  }

  private record Family(
      String syntax, String pattern, List<String> examples, Function<Matcher, WomCode> maker)
      implements CodeFamily {
    @Override
    public Optional<WomCode> parse(String name) {
      return Optional.of(Pattern.compile(pattern).matcher(name))
          .filter(Matcher::matches)
          .map(maker);
    }
  }
}
