package dev.womsim.tools.curves;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.page.Figure;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.statistics.Estimate;
import dev.womsim.tools.sweep.Plan;
import dev.womsim.tools.sweep.PointKind;
import dev.womsim.tools.sweep.Row;
import dev.womsim.tools.sweep.SweepResults;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page of a sweep. It stays small: the CSV has all that it leaves out. */
public record SweepPage(SweepResults sweep) {
  private static final int MOST_FIGURES = 24;
  private static final int MOST_ROWS = 500;
  private static final int MOST_SENTENCES = 20;

  public Page toPage(List<String> command) {
    Plan plan = sweep.plan();
    Page page = new Page(plan.title()).lead(finding()).terms(settings());
    List<Figure> figures = new SweepFigures(sweep).figures();
    figures.stream().limit(MOST_FIGURES).forEach(page::figure);
    if (figures.size() > MOST_FIGURES) {
      page.paragraph("These are the first " + MOST_FIGURES + " of " + figures.size() + " charts.");
    }
    if (plan.seeds().size() > 1 || plan.kind() == PointKind.RUN) {
      page.paragraph(
          "Each figure is a mean over the seeds. Bars and ± give its 95% interval."
              + (plan.kind() == PointKind.RUN
                  ? " For deferrals, erases and write amplification that includes each run's own error; for the rest, only how the seeds differ."
                  : ""));
    }
    addTable(page.heading("Results"));
    addList(page, "Points with no result", byPlace(Row::errors));
    addList(page, "Warnings", byPlace(Row::warnings));
    addList(page, "Assumptions", sweep.assumptions());
    return page.heading("To repeat this sweep").command(command);
  }

  /** Returns the range of the first figure that is drawn, and where its ends are. */
  public String finding() {
    boolean estimated = sweep.rows().stream().anyMatch(Row::estimated);
    return range()
        + (estimated ? " In counts mode, the figures of all schemes but plain are estimates." : "");
  }

  private String range() {
    for (String y : sweep.plan().drawing().y()) {
      List<Row> rows =
          sweep.rows().stream()
              .filter(row -> row.figures().containsKey(y))
              .sorted(Comparator.comparingDouble(row -> estimate(row, y).mean()))
              .toList();
      if (!rows.isEmpty()) {
        Row least = rows.get(0);
        Row most = rows.get(rows.size() - 1);
        String label = Labels.of(y);
        return label.substring(0, 1).toUpperCase(Locale.ROOT)
            + label.substring(1)
            + (estimate(least, y).mean() == estimate(most, y).mean()
                ? ": " + Labels.number(estimate(least, y).mean()) + "."
                : ": from " + at(least, y) + " to " + at(most, y) + ".");
      }
    }
    return "No point has a figure to draw.";
  }

  /** Returns each sentence once, with how many places of the grid it concerns and the first. */
  List<String> byPlace(Function<Row, List<String>> sentences) {
    Map<String, Set<String>> places = new LinkedHashMap<>();
    for (Row row : sweep.rows()) {
      sentences
          .apply(row)
          .forEach(
              sentence ->
                  places
                      .computeIfAbsent(sentence, key -> new LinkedHashSet<>())
                      .add(Labels.of(row.place())));
    }
    return places.entrySet().stream()
        .map(
            one -> {
              String first = one.getValue().iterator().next();
              int others = one.getValue().size() - 1;
              return (first.isEmpty()
                      ? ""
                      : "At "
                          + first
                          + (others == 0 ? "" : " and " + Text.count(others, "other place"))
                          + ": ")
                  + one.getKey();
            })
        .toList();
  }

  private Map<String, String> settings() {
    Plan plan = sweep.plan();
    Map<String, String> terms = new LinkedHashMap<>(Map.of("command", plan.kind().label()));
    plan.settings()
        .forEach(
            (key, values) ->
                terms.put(
                    key.name(),
                    values.stream()
                        .map(JsonNode::asText)
                        .collect(Collectors.joining("; "))
                        .replace(",", ", ")));
    terms.put(
        "seeds",
        plan.seeds().stream()
                .limit(MOST_SENTENCES)
                .map(String::valueOf)
                .collect(Collectors.joining("; "))
            + (plan.seeds().size() > MOST_SENTENCES ? " …" : ""));
    return terms;
  }

  private void addTable(Page page) {
    Plan plan = sweep.plan();
    List<String> names = new ArrayList<>(plan.axes().keySet());
    List<String> figures =
        Stream.concat(Stream.of(plan.drawing().x()), plan.drawing().y().stream())
            .filter(plan.kind().figures()::contains)
            .filter(name -> !names.contains(name))
            .distinct()
            .toList();
    boolean schemes = plan.kind() == PointKind.RUN;
    List<List<String>> rows =
        sweep.rows().stream()
            .limit(MOST_ROWS)
            .map(
                row ->
                    Stream.of(
                            row.place().values().stream().map(JsonNode::asText),
                            Stream.of(row.scheme()).filter(name -> schemes),
                            figures.stream()
                                .map(
                                    name ->
                                        row.figures().containsKey(name)
                                            ? Labels.number(estimate(row, name))
                                            : "–"))
                        .flatMap(cells -> cells)
                        .toList())
            .toList();
    if (schemes) {
      names.add("scheme");
    }
    page.table(
        "l".repeat(names.size()) + "r".repeat(figures.size()),
        Stream.concat(names.stream(), figures.stream()).map(Labels::of).toList(),
        rows);
    if (sweep.rows().size() > MOST_ROWS) {
      page.paragraph(
          "These are the first "
              + MOST_ROWS
              + " of "
              + Text.count(sweep.rows().size(), "row")
              + ".");
    }
  }

  private static void addList(Page page, String heading, List<String> sentences) {
    if (!sentences.isEmpty()) {
      page.heading(heading).list(sentences.stream().limit(MOST_SENTENCES).toList());
    }
    if (sentences.size() > MOST_SENTENCES) {
      page.paragraph("The JSON has " + (sentences.size() - MOST_SENTENCES) + " more.");
    }
  }

  private static String at(Row row, String y) {
    return Labels.number(estimate(row, y).mean()) + " (" + Labels.of(row) + ")";
  }

  private static Estimate estimate(Row row, String y) {
    return Objects.requireNonNull(row.figures().get(y));
  }
}
