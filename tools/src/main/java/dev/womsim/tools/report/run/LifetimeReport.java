package dev.womsim.tools.report.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.ecc.Corrections;
import dev.womsim.device.fault.Ageing;
import dev.womsim.device.fault.ErrorModel;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.tools.chart.Axis;
import dev.womsim.tools.chart.LineChart;
import dev.womsim.tools.chart.Point;
import dev.womsim.tools.chart.Series;
import dev.womsim.tools.chip.Life;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.lifetime.Projection;
import dev.womsim.tools.page.Figure;
import dev.womsim.tools.report.Json;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.statistics.Estimate;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** What a run's report says of errors and lifetime. */
record LifetimeReport(Outcome outcome) {
  static final String FIGURE = "lifetime";

  private static final double DAYS_A_YEAR = 365.25;

  /** Where the published fits end. */
  private static final long MOST_FITTED_CYCLES = 10_000;

  private static final int STEPS = 8;

  Optional<Table> table() {
    return Projection.of(outcome).map(this::table);
  }

  ObjectNode put(Result result, ObjectNode json) {
    Optional<Projection> life = Projection.of(outcome);
    Optional<Corrections> done =
        Optional.of(result.corrections())
            .filter(any -> !chip().ecc().isNone() && outcome.setup().hasCells());
    Optional<Estimate> gain = life.flatMap(one -> one.gain(result));
    return json.put("correctedBits", done.map(Corrections::correctedBits).orElse(null))
        .put("codewordsRead", done.map(Corrections::codewords).orElse(null))
        .put("failedCodewords", done.map(Corrections::failedCodewords).orElse(null))
        .put("projectedCycles", life.map(one -> Json.boxed(one.cycles(result))).orElse(null))
        .put(
            "projectedLifetimeHostBytes",
            life.map(one -> Json.boxed(one.hostBytes(result).stream().map(Math::rint).findAny()))
                .map(BigDecimal::valueOf)
                .map(BigDecimal::toBigInteger)
                .orElse(null))
        .put("lifetimeGain", gain.map(Estimate::mean).orElse(null))
        .put("lifetimeGainCi95", gain.map(one -> Json.boxed(one.interval())).orElse(null))
        .put(
            "breakEvenReprogramWear",
            life.map(one -> Json.boxed(one.breakEven(result))).orElse(null))
        .put("lifetimeDays", life.map(one -> Json.boxed(one.days(result))).orElse(null));
  }

  List<String> assumptions() {
    Profile chip = chip();
    List<String> assumptions = new ArrayList<>();
    if (Life.goesByErrors(chip)) {
      assumptions.add(
          "A block is worn out when a codeword's chance of failing, over its data bits, passes 1e-15: at a raw bit error rate of "
              + rate(chip.ecc().tolerableRate())
              + ", with independent errors, data that is "
              + Text.brief(chip.ageing().retentionDays())
              + " days old, and no reads."
              + (chip.rules().endurance() == Rules.UNLIMITED
                  ? ""
                  : " It fails at its endurance if that comes first."));
    }
    if (chip.ageing().errors().grows()) {
      assumptions.add(
          "No published figure says how much faster programmed cells wear (`wear-by-content`, here "
              + Text.brief(chip.ageing().wearByContent())
              + "), or how much harm programming again does (`reprogram-wear`, here "
              + Text.brief(chip.ageing().reprogramWear())
              + ").");
    }
    if (Projection.of(outcome).isPresent()) {
      assumptions.add(
          "Projected lifetimes count from the start of the run, and take the measured rate of erases and even wear of all good blocks."
              + (Life.goesByErrors(chip) ? "" : " Each block lasts for its endurance."));
    }
    return assumptions;
  }

  List<String> warnings() {
    Profile chip = chip();
    Ageing ageing = chip.ageing();
    double rate = ageing.errors().rate((double) ageing.cycles(), ageing.retentionDays(), 0);
    List<String> warnings = new ArrayList<>();
    if (!ageing.errors().grows()
        && ageing.retentionDays() + ageing.reprogramWear() + ageing.wearByContent() > 0) {
      warnings.add(
          "`retention-days`, `wear-by-content` and `reprogram-wear` change no error rate without errors that grow; add, say, `errors` mlc-3x");
    }
    if (ageing.hasErrors() && chip.ecc().isNone()) {
      warnings.add(
          "nothing corrects this chip's errors, so any wrong bit loses its page; add, say, `ecc` bch:8/512");
    }
    if (rate == ErrorModel.MOST_RATE) {
      warnings.add(
          "the error model passes a rate of 0.5 here, and is clamped to that: cells read at random");
    } else if (Life.goesByErrors(chip) && rate > chip.ecc().tolerableRate()) {
      warnings.add(
          "the chip is worn out from the start: its error rate is "
              + rate(rate)
              + ", and "
              + chip.ecc()
              + " tolerates "
              + rate(chip.ecc().tolerableRate()));
    }
    boolean isPublished = ageing.errors().grows() && !ageing.errors().name().equals("custom");
    if (isPublished
        && (double) ageing.cycles()
                + (Life.goesByErrors(chip) ? Life.erasesLeft(chip).orElse(0) : 0)
            > MOST_FITTED_CYCLES) {
      warnings.add(
          "the fit of "
              + ageing.errors().name()
              + " ends at 10,000 cycles, and these figures lie beyond it; a longer `retention-days` would bring a lifetime within it");
    }
    Text.addIfAny(
        warnings,
        Caveats.names(
            outcome,
            result ->
                Projection.of(outcome).isPresent()
                    && result.blockWear().max() > 2 * result.blockWear().mean() + 2),
        "some blocks wear over twice as fast as the mean under %s, and would fail before the projected lifetime; try `wear-levelling` static");
    return warnings;
  }

  /** Holds the code that lasts longest against the control that does. */
  Optional<String> remark() {
    return duel(
        (life, code, control) ->
            life.gainOver(control, code)
                .map(
                    gain ->
                        "Projected lifetime: "
                            + code.scheme().name()
                            + " lasts "
                            + Text.factor(gain.mean())
                            + gain.interval().stream()
                                .mapToObj(half -> " (+/-" + Text.interval(half, 2) + ")")
                                .findAny()
                                .orElse("")
                            + " as long as "
                            + control.scheme().name()
                            + ", the control in this run that lasts longest."
                            + life.breakEven(code).stream()
                                .filter(harm -> harm > 0)
                                .mapToObj(
                                    harm ->
                                        " Its gain vanishes at `reprogram-wear` "
                                            + Text.decimal(harm, 2)
                                            + ".")
                                .findAny()
                                .orElse("")));
  }

  Optional<Figure> figure() {
    return duel(
        (life, code, control) ->
            Optional.of(life)
                .filter(any -> chip().ageing().errors().grows())
                .map(any -> figure(life, code, control)));
  }

  private interface Duel<T> {
    Optional<T> of(Projection life, Result code, Result control);
  }

  private <T> Optional<T> duel(Duel<T> duel) {
    return Projection.of(outcome)
        .filter(any -> Life.goesByErrors(chip()))
        .flatMap(
            life ->
                life.longestLived(false)
                    .flatMap(
                        code ->
                            life.longestLived(true)
                                .flatMap(control -> duel.of(life, code, control))));
  }

  private static Figure figure(Projection life, Result code, Result control) {
    List<Double> shares =
        code.pattern().programmed().isEmpty() ? List.of(0.0) : List.of(0.0, 0.5, 1.0);
    double most =
        Math.max(
            1,
            Math.ceil(
                shares.stream()
                    .mapToDouble(share -> life.with(share, 0).breakEven(code).orElse(0))
                    .max()
                    .orElseThrow()));
    List<Series> series = new ArrayList<>();
    for (double share : shares) {
      series.add(
          Series.measured(
              "wear by content " + Text.brief(share),
              IntStream.rangeClosed(0, STEPS)
                  .mapToObj(step -> life.with(share, most * step / STEPS))
                  .flatMap(
                      under ->
                          under
                              .longestLived(true)
                              .flatMap(best -> under.gainOver(best, code))
                              .stream()
                              .map(
                                  gain ->
                                      new Point(
                                          under.chip().ageing().reprogramWear(),
                                          gain.mean(),
                                          gain.interval().orElse(0))))
                  .toList()));
    }
    series.add(Series.reference("no gain", List.of(new Point(0, 1), new Point(most, 1))));
    return new Figure(
        FIGURE,
        new LineChart(
            "Lifetime of " + code.scheme().name() + " over the best control's",
            Axis.fromZero("reprogram wear: extra cycles that a reprogrammed page ages by"),
            Axis.fromZero("lifetime over the control's"),
            series),
        "No published figure gives either of these unknowns. The code gains above the dashed line. As this run was set, the best control is "
            + control.scheme().name()
            + ".");
  }

  private Table table(Projection life) {
    List<ConditionTable.Column> columns = new ArrayList<>();
    columns.add(
        new ConditionTable.Column(
            "projected",
            "cycles",
            result -> text(life.cycles(result), cycles -> Text.count(Math.round(cycles)))));
    columns.add(
        new ConditionTable.Column(
            "projected",
            "lifetime",
            result -> text(life.hostBytes(result), bytes -> Text.bytes(Math.round(bytes)))));
    columns.add(
        new ConditionTable.Column(
            "gain over",
            "plain",
            result -> life.gain(result).map(gain -> Text.factor(gain.mean())).orElse(Text.ABSENT)));
    columns.add(
        new ConditionTable.Column(
            "95%",
            "+/-",
            result ->
                life.gain(result)
                    .map(gain -> text(gain.interval(), half -> Text.interval(half, 2)))
                    .orElse(Text.ABSENT)));
    if (Life.goesByErrors(chip())) {
      columns.add(
          new ConditionTable.Column(
              "break-even",
              "reprogram wear",
              result -> text(life.breakEven(result), harm -> Text.decimal(harm, 2))));
    }
    if (outcome.setup().phases().bytesADay().isPresent()) {
      columns.add(
          new ConditionTable.Column(
              "", "days", result -> text(life.days(result), days -> Text.brief(days))));
      columns.add(
          new ConditionTable.Column(
              "",
              "years",
              result -> text(life.days(result), days -> Text.brief(days / DAYS_A_YEAR))));
    }
    return new ConditionTable(outcome).table(columns).orElseThrow();
  }

  private Profile chip() {
    return outcome.setup().size().chip();
  }

  private static String text(OptionalDouble value, DoubleFunction<String> format) {
    return value.stream().mapToObj(format).findAny().orElse(Text.ABSENT);
  }

  private static String rate(double rate) {
    return String.format(Locale.ROOT, "%.1e", rate).replace("e-0", "e-");
  }
}
