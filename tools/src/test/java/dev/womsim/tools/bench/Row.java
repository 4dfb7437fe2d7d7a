package dev.womsim.tools.bench;

/** A line of the table. */
record Row(String work, String ours, String theirs, String ratio, String target, String verdict) {
  static final String HEADING =
      "| Work | Ours | Theirs | Ratio | Target | |\n|---|---|---|---|---|---|";

  /** From two times, how many times as fast ours is. */
  static Row speed(String work, Samples ours, Samples theirs, String unit, Target target) {
    return of(work, ours, theirs, unit, theirs.over(ours), target);
  }

  /** Ours over theirs, be it a time, a size or a rate. */
  static Row quotient(String work, Samples ours, Samples theirs, String unit, Target target) {
    return of(work, ours, theirs, unit, ours.over(theirs), target);
  }

  /** A figure whose target names no peer. */
  static Row alone(String work, Samples ours, String unit, Target target) {
    return new Row(work, ours.in(unit), "", "", target.text(), target.verdictOn(ours.median()));
  }

  static Row without(String work, String reason) {
    return new Row(work, "", "", "", "", reason.replaceAll("[\\s|]+", " "));
  }

  String markdown() {
    return "| " + String.join(" | ", work, ours, theirs, ratio, target, verdict) + " |";
  }

  private static Row of(
      String work, Samples ours, Samples theirs, String unit, Samples.Ratio ratio, Target target) {
    // A time that is the difference of two can drown in their noise.
    if (ours.least() <= 0 || theirs.least() <= 0) {
      return new Row(work, ours.in(unit), theirs.in(unit), "", target.text(), "too noisy to tell");
    }
    return new Row(
        work,
        ours.in(unit),
        theirs.in(unit),
        ratio.text(),
        target.text(),
        target.verdictOn(ratio.value()));
  }
}
