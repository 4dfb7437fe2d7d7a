package dev.womsim.tools.trace.row;

/** Tells what parts the fields of a line. */
final class Delimiter {
  private static final int COMMAS_OF_A_CSV = 3;

  private Delimiter() {}

  /** Takes a line, and its fields as any delimiter cuts them. */
  static char of(Fields fields, byte[] text, int from, int to) {
    boolean commas = fields.lineHas(',');
    if (fields.lineHas(';')) {
      // A decimal comma or a semicolon in a name is outnumbered by the true delimiter.
      return commas && count(',', text, from, to) > count(';', text, from, to) ? ',' : ';';
    }
    // Tabs alone can leave a field blank.
    if (fields.lineHas('\t')
        && text[from] != '\t'
        && !((commas || fields.lineHas(' ')) && tabsArePadding(text, from, to))) {
      return '\t';
    }
    return commas ? ',' : Fields.SPACES;
  }

  /** They are if spaces part two numbers, if white space follows a comma, or if commas are many. */
  private static boolean tabsArePadding(byte[] text, int from, int to) {
    for (int at = from; at < to - 1; at++) {
      if (text[at] == ',' && " \t\f\u000B".indexOf(text[at + 1]) >= 0) {
        return true;
      }
      if (Digits.is(text[at]) && text[at + 1] == ' ') {
        int next = at + 1;
        while (text[next] == ' ') {
          next++;
        }
        if (Digits.is(text[next])) {
          return true;
        }
      }
    }
    return count(',', text, from, to) >= COMMAS_OF_A_CSV;
  }

  private static int count(char wanted, byte[] text, int from, int to) {
    int count = 0;
    for (int at = from; at < to; at++) {
      count += text[at] == wanted ? 1 : 0;
    }
    return count;
  }
}
