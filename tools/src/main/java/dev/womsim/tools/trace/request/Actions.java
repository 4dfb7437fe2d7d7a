package dev.womsim.tools.trace.request;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Linux traces a request once for each step of its way, and blkparse names each with a letter. One
 * of those actions counts, and no single one is whole in every file. So a first pass adds up the
 * data of each.
 *
 * <p>{@code D} is taken if it covers 99% of the data that the fullest action covers, and any other
 * choice gets a warning. Where requests were requeued, and so issued twice, {@code C} comes first.
 */
public final class Actions {
  /** Those that can be counted, the nearest to what the device was sent first. */
  public static final String LETTERS = "DCIQGAM";

  public static final char REQUEUE = 'R';

  /** A request is remapped once for each layer or not at all, and few are merged. */
  private static final String WHOLE = "DCIQG";

  private static final String TALLIED = LETTERS + REQUEUE;

  /** Requests that are under way at either end of a trace lack some of their actions. */
  private static final double NEARLY_ALL = 0.99;

  private final Reading reading;
  private final char counted;
  private final Map<String, double[]> dataByDevice = new HashMap<>();
  private long requeues;

  public Actions(Origin origin) {
    this.reading = origin.reading();
    this.counted = reading.action().or(origin::surveyed).orElse("D").charAt(0);
  }

  public boolean counts(char action) {
    return action == counted;
  }

  /** Notes an event that has a range, and tells whether it counts. */
  public boolean take(char action, String device, Request request) {
    int index = TALLIED.indexOf(action);
    if (index >= 0 && dataByDevice.size() <= Devices.MAX) {
      // A trim moves no data, and one of a whole device would outweigh all else.
      dataByDevice.computeIfAbsent(device, name -> new double[TALLIED.length()])[index] +=
          request.kind == Request.Kind.TRIM ? 1 : request.length;
    }
    requeues += action == REQUEUE ? 1 : 0;
    return counts(action);
  }

  public boolean isEmpty() {
    return dataByDevice.isEmpty();
  }

  /**
   * Returns the action that covers the most data, or a nearer one that covers nearly as much. A
   * device that is stacked on others issues nothing and repeats their data, so it has no say.
   */
  public String best() {
    List<double[]> wanted = wanted().map(Map.Entry::getValue).toList();
    List<double[]> issuing = wanted.stream().filter(data -> of('D', data) > 0).toList();
    double[] total = new double[TALLIED.length()];
    for (double[] data : issuing.isEmpty() ? wanted : issuing) {
      Arrays.setAll(total, index -> total[index] + data[index]);
    }
    // A requeued request is issued again, but completes once.
    double requeued = of(REQUEUE, total);
    ToDoubleFunction<Character> covered =
        action -> of(action, total) - (action == 'D' || action == 'I' ? requeued : 0);
    List<Character> choices =
        letters(WHOLE).anyMatch(action -> of(action, total) > 0)
            ? letters((requeued > 0 ? "C" : "") + WHOLE).toList()
            : letters(LETTERS).toList();
    double most = choices.stream().mapToDouble(covered).max().orElseThrow();
    return choices.stream()
        .filter(action -> of(action, total) > 0 && of(action, total) >= NEARLY_ALL * most)
        .findFirst()
        .orElse('D')
        .toString();
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (reading.action().isEmpty() && counted != 'D') {
      warnings.add(
          "its D events are missing, partial or repeated, so its "
              + counted
              + " events are counted; `action` picks others");
    }
    if (requeues > 0 && (counted == 'D' || counted == 'I')) {
      warnings.add(
          requeues
              + " of its events are requeues, whose requests are counted again"
              + (dataByDevice.values().stream().anyMatch(data -> of('C', data) > 0)
                  ? "; `action` C counts each once"
                  : ""));
    }
    // A partition appears only as the source of a remap.
    wanted()
        .filter(
            device ->
                of(counted, device.getValue()) == 0
                    && letters(WHOLE).anyMatch(action -> of(action, device.getValue()) > 0))
        .map(Map.Entry::getKey)
        .min(Comparator.naturalOrder())
        .ifPresent(
            device ->
                warnings.add(
                    "device "
                        + device
                        + " has no "
                        + counted
                        + " events, and so is left out; `action` picks others"));
    return warnings;
  }

  private Stream<Map.Entry<String, double[]>> wanted() {
    return dataByDevice.entrySet().stream()
        .filter(device -> Devices.isWanted(reading, device.getKey()));
  }

  private static Stream<Character> letters(String actions) {
    return actions.chars().mapToObj(action -> (char) action);
  }

  private static double of(char action, double[] data) {
    return data[TALLIED.indexOf(action)];
  }
}
