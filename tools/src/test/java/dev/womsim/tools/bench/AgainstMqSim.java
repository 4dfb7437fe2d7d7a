package dev.womsim.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One trace through MQSim, and through {@code plain} in each mode, from start to exit. */
record AgainstMqSim(@Nullable Path binary, @Nullable Path realTrace) implements Comparison {
  private static final Map<Mode, Integer> TARGETS =
      Map.of(Mode.COUNTS, 22, Mode.CELLS, 2, Mode.CELL_WEAR, 1);

  /** MQSim keeps more blocks free, which costs it about 5% more erases. */
  private static final double MOST_APART = 0.1;

  @Override
  public List<Row> measure(Lab lab) throws IOException {
    if (binary == null) {
      throw new Skipped("give MQSim's binary with `--mqsim PATH`");
    }
    if (!Files.isRegularFile(binary) || !Files.isExecutable(binary)) {
      throw new Skipped(binary + " is no program: give MQSim's binary");
    }
    UniformTrace trace = UniformTrace.write(lab, lab.size(5_000_000, 500_000));
    Samples theirs = new Samples();
    Samples allSchemes = new Samples();
    Map<Mode, Samples> ours = new EnumMap<>(Mode.class);
    for (int round = 0; round < lab.rounds(); round++) {
      MqSim.Result peer = MqSim.run(lab, binary, trace);
      theirs.add(peer.seconds());
      long erases = replayInEachMode(lab, trace, ours);
      if (realTrace != null) {
        Files.copy(realTrace, lab.file("real.trace"), StandardCopyOption.REPLACE_EXISTING);
        allSchemes.add(
            lab.run(Lab.womsim("run real.trace --scheme all --mode counts --json -")).seconds());
      }
      String both = Lab.text("MQSim erased %,d blocks and womsim %,d", peer.erases(), erases);
      Comparison.check(Math.abs(peer.erases() - erases) <= MOST_APART * erases, both);
      lab.note("Both did all %,d writes. %s, in each mode.", trace.writes(), both);
    }
    lab.note("MQSim models timing, which womsim does not. It stores no data, which `cells` does.");
    List<Row> rows =
        Stream.of(Mode.values())
            .map(
                mode ->
                    Row.speed(
                        Lab.text(
                            "%,d writes from a trace, `plain`, %s: speed against MQSim",
                            trace.writes(), mode.label),
                        ours.get(mode),
                        theirs,
                        " s",
                        Target.atLeast(TARGETS.get(mode), "×")))
            .collect(Collectors.toCollection(ArrayList::new));
    if (realTrace != null) {
      rows.add(
          Row.quotient(
              Lab.text(
                  "All schemes in `counts` on %s: time against those writes in MQSim",
                  realTrace.getFileName()),
              allSchemes,
              theirs,
              " s",
              Target.atMost(0.5, "×")));
    }
    return rows;
  }

  /** Adds a time for each mode, and returns the erases, on which the modes must agree. */
  private static long replayInEachMode(Lab lab, UniformTrace trace, Map<Mode, Samples> times)
      throws IOException {
    long erases = -1;
    for (Mode mode : Mode.values()) {
      Child.Ended ended = lab.run(trace.replay(mode));
      times.computeIfAbsent(mode, first -> new Samples()).add(ended.seconds());
      long own = ended.resultsOf(trace.writes()).requiredAt("/0/erases").asLong();
      Comparison.check(erases < 0 || own == erases, "the modes differ in their erases");
      erases = own;
    }
    return erases;
  }
}
