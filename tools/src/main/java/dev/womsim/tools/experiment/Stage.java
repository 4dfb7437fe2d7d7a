package dev.womsim.tools.experiment;

/** A phase of a run. Its steps are host writes, but erases while a drive wears out. */
enum Stage {
  PREFILL("prefill"),
  WARM_UP("warm-up"),
  MEASURING("measuring"),
  WEARING_OUT("wearing out");

  private final String label;

  Stage(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }
}
