package dev.womsim.tools.workload;

import java.math.BigDecimal;

/** A setting's value of the form {@code name} or {@code name:argument}. */
record NamedValue(String setting, String text) {
  /** Returns the name, with its colon if there is one. */
  String form() {
    int colon = text.indexOf(':');
    return colon < 0 ? text : text.substring(0, colon + 1);
  }

  String argument() {
    return text.substring(form().length());
  }

  IllegalArgumentException refusal(String remedy) {
    return new IllegalArgumentException(setting + " " + text + " is not valid: " + remedy);
  }

  /** Returns a decimal number, or NaN, which then fails any check of its range. */
  static double number(String text) {
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
