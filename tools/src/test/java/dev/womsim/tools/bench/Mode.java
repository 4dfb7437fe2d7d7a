package dev.womsim.tools.bench;

/** How much of the chip a run simulates. */
enum Mode {
  COUNTS("`counts`", "--mode counts"),
  CELLS("`cells`", "--mode cells --no-cell-wear"),
  CELL_WEAR("`cells` with cell wear", "--mode cells --cell-wear");

  final String label;
  final String options;

  Mode(String label, String options) {
    this.label = label;
    this.options = options;
  }
}
