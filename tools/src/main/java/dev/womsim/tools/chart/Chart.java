package dev.womsim.tools.chart;

/** What a figure shows. Making one loads no graphics; {@link Charts} draws it. */
public sealed interface Chart permits LineChart, HeatMaps, Histograms {
  /** Returns the line above the chart, which may be empty. */
  String title();
}
