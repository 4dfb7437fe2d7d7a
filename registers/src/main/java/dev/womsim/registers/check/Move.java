package dev.womsim.registers.check;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One step of a schedule: who takes it and, for the throw of a die or a read that flickers, which
 * answer comes up. As text, {@code 0x3,2:1,1} is three steps of p0, one of p2 with its second
 * answer, and one of p1.
 */
record Move(int process, int choice) {
  private static final Pattern RUN = Pattern.compile("(\\d{1,2})(?::(\\d{1,6}))?(?:x(\\d{1,5}))?");

  static String format(List<Move> moves) {
    StringJoiner text = new StringJoiner(",");
    for (int from = 0, to = 0; from < moves.size(); from = to) {
      Move move = moves.get(from);
      while (to < moves.size() && moves.get(to).equals(move)) {
        to++;
      }
      text.add(
          move.process
              + (move.choice == 0 ? "" : ":" + move.choice)
              + (to - from == 1 ? "" : "x" + (to - from)));
    }
    return text.toString();
  }

  /** Returns the moves one by one, so that a schedule that is far too long takes no memory. */
  static Stream<Move> parse(String schedule) {
    return Arrays.stream(schedule.split(",", -1)).flatMap(Move::run);
  }

  private static Stream<Move> run(String text) {
    Matcher run = RUN.matcher(text);
    if (!run.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a step of a schedule: write one like 0x3,2,1");
    }
    Move move =
        new Move(
            Integer.parseInt(run.group(1)),
            run.group(2) == null ? 0 : Integer.parseInt(run.group(2)));
    return Collections.nCopies(run.group(3) == null ? 1 : Integer.parseInt(run.group(3)), move)
        .stream();
  }
}
