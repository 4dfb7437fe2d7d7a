package dev.womsim.tools.report.code;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.code.Verdict;
import dev.womsim.tools.code.Verdict.Sequence;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The report of {@code code verify}. */
public record CodeVerifyReport(Verdict verdict) implements Report {
  @Override
  public List<String> lines() {
    List<String> sentences = new ArrayList<>();
    String claim = verdict.code().name() + " takes " + Text.count(verdict.writes(), "write");
    if (!verdict.exhaustive()) {
      sentences.add(
          "Sampled, not proved: there are too many cases to try. Of "
              + Text.count(verdict.tried(), "random sequence")
              + " of "
              + Text.count(verdict.writes(), "write")
              + ", "
              + Text.count(verdict.failed())
              + " failed"
              + (verdict.code().mayFailEarly()
                  ? "; this code allows " + Text.percent(Verdict.TOLERATED) + "."
                  : "."));
      if (verdict.holds() && verdict.writes() > verdict.code().sureWrites()) {
        sentences.add(
            "The code is sure of only " + Text.count(verdict.code().sureWrites(), "write") + ".");
      }
    } else if (verdict.holds()) {
      sentences.add(
          "Proved by exhaustive search: "
              + claim
              + " of any data. The cells reach "
              + Text.count(verdict.tried(), "state")
              + ".");
    }
    verdict
        .firstWritePatterns()
        .ifPresent(
            patterns ->
                sentences.add(
                    "At its full rate it has "
                        + patterns
                        + " first-write patterns, and each takes every second write."));
    verdict
        .beyond()
        .ifPresent(sequence -> sentences.add("One more is not sure: " + describe(sequence) + "."));
    if (!verdict.holds()) {
      sentences.add(
          "It is not true that " + claim + ": " + describe(verdict.failure().orElseThrow()) + ".");
    }
    return sentences.stream().flatMap(sentence -> Text.wrap("", sentence).stream()).toList();
  }

  @Override
  public ObjectNode json() {
    ObjectNode json =
        Report.object()
            .put("code", verdict.code().name())
            .put("writes", verdict.writes())
            .put(
                "verified",
                (verdict.holds() && !verdict.exhaustive())
                    ? null
                    : Boolean.valueOf(verdict.holds()))
            .put("exhaustive", verdict.exhaustive())
            .put("states", verdict.exhaustive() ? Long.valueOf(verdict.tried()) : null)
            .put("samples", verdict.exhaustive() ? null : Long.valueOf(verdict.tried()))
            .put("failedSamples", verdict.exhaustive() ? null : Long.valueOf(verdict.failed()))
            .put(
                "firstWritePatterns",
                verdict.firstWritePatterns().stream().boxed().findAny().orElse(null));
    json.set("failure", verdict.failure().map(CodeVerifyReport::json).orElse(null));
    return json.set("beyond", verdict.beyond().map(CodeVerifyReport::json).orElse(null));
  }

  private static ObjectNode json(Sequence sequence) {
    ObjectNode json =
        Report.object().put("write", sequence.length()).put("fault", sequence.fault());
    sequence.values().forEach(json.putArray("sequence")::add);
    return json;
  }

  @Override
  public Optional<String> failure() {
    return verdict
        .failure()
        .filter(sequence -> !verdict.holds())
        .map(
            sequence ->
                verdict.code().name()
                    + " fails: write "
                    + sequence.length()
                    + " "
                    + sequence.fault()
                    + "; mend the code, or claim fewer writes");
  }

  private static String describe(Sequence sequence) {
    return (sequence.values().isEmpty()
            ? "in a random sequence"
            : "in the sequence " + String.join(" ", sequence.values()))
        + ", write "
        + sequence.length()
        + " "
        + sequence.fault();
  }
}
