package dev.womsim.registers.check;

import dev.womsim.registers.check.Execution.Step;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Tells an execution in a line for each stretch of one operation. */
final class Narration {
  private static final int MOST_STEPS_A_LINE = 8;

  private Narration() {}

  static List<String> of(Execution execution) {
    List<Step> steps = execution.steps();
    List<String> lines = new ArrayList<>();
    for (int from = 0, to = 1; from < steps.size(); from = to++) {
      while (to < steps.size()
          && steps.get(to - 1).end() == null
          && steps.get(to).move().process() == steps.get(from).move().process()) {
        to++;
      }
      lines.add(line(execution, steps.subList(from, to)));
    }
    for (int process = 0; process < execution.processes(); process++) {
      if (execution.next(process).steps > 0) {
        lines.add("p" + process + " has not returned: it is slow, or has crashed");
      }
    }
    return lines;
  }

  private static String line(Execution execution, List<Step> stretch) {
    Step first = stretch.get(0);
    int process = first.move().process();
    long operation = execution.operationAt(process, first.from());
    List<String> actions =
        stretch.stream()
            .filter(step -> !step.from().endsOperation())
            .map(step -> action(execution, step))
            .collect(Collectors.toCollection(ArrayList::new));
    if (actions.size() > MOST_STEPS_A_LINE) {
      List<String> middle =
          actions.subList(MOST_STEPS_A_LINE / 2 - 1, actions.size() - MOST_STEPS_A_LINE / 2);
      String summary = "(" + middle.size() + " more steps)";
      middle.clear();
      middle.add(summary);
    }
    Node end = stretch.get(stretch.size() - 1).end();
    if (end != null) {
      actions.add(
          end.action == Node.Action.FAIL
              ? "runs out of cells"
              : operation == Script.READ ? "returns " + end.argument : "returns");
    }
    return "p"
        + process
        + (first.from().steps == 0 ? " calls " : " resumes ")
        + (operation == Script.READ ? "read" : "write(" + operation + ")")
        + ": "
        + String.join(", ", actions);
  }

  private static String action(Execution execution, Step step) {
    String register = "r" + step.from().argument;
    return switch (step.from().action) {
      case READ -> "c" + step.from().argument + "=" + step.answer();
      case SET -> "sets c" + step.from().argument;
      case LOAD -> register + "=" + brief(execution.valueOf(step.answer()));
      case BEGIN_STORE -> "starts " + register + ":=" + brief(execution.valueOf(step.from().value));
      case STORE -> register + ":=" + brief(execution.valueOf(step.from().value));
      case AWAIT -> "sees " + register + " change";
      case ACQUIRE -> "locks " + register;
      default -> "throws a " + step.answer();
    };
  }

  private static String brief(BigInteger value) {
    return value.bitLength() < Long.SIZE ? value.toString() : "(" + value.bitLength() + " bits)";
  }
}
