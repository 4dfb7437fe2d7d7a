package dev.womsim.tools.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times the methods of a class with JMH: each in a new JVM, and all of them once in a round. */
final class Jmh {
  private static final TimeValue ITERATION = TimeValue.milliseconds(300);

  /** The launcher's collector, and what it takes to map an image. */
  private static final List<String> FLAGS =
      List.of(
          "-XX:+UseSerialGC",
          "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
          "--add-opens=java.base/java.lang=ALL-UNNAMED",
          "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
          "--add-exports=java.base/jdk.internal.ref=ALL-UNNAMED",
          "-Dwomsim.root=" + Lab.ROOT);

  private record Case(String method, Map<String, String> parameters, Samples nanos) {}

  private final Lab lab;
  private final Class<?> loop;
  private final List<Case> cases = new ArrayList<>();

  Jmh(Lab lab, Class<?> loop) {
    this.lab = lab;
    this.loop = loop;
  }

  /** Returns the nanoseconds of an operation, which {@link #run} fills in. */
  Samples plan(String method, Map<String, String> parameters) {
    Samples nanos = new Samples();
    cases.add(new Case(method, parameters, nanos));
    return nanos;
  }

  Samples plan(String method) {
    return plan(method, Map.of());
  }

  void run() {
    for (int round = 0; round < lab.rounds(); round++) {
      cases.forEach(one -> one.nanos.add(time(one)));
    }
  }

  private double time(Case one) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(loop.getName() + "." + one.method) + "$")
            .mode(org.openjdk.jmh.annotations.Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .jvmArgs(FLAGS.toArray(String[]::new))
            .jvmArgsAppend("-Djava.io.tmpdir=" + lab.file(""))
            .warmupIterations(4)
            .warmupTime(ITERATION)
            .measurementIterations(lab.size(3, 2))
            .measurementTime(ITERATION)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    one.parameters.forEach(options::param);
    try {
      return new Runner(options.build()).runSingle().getPrimaryResult().getScore();
    } catch (RunnerException e) {
      e.printStackTrace();
      throw new IllegalStateException("JMH could not time " + one.method, e);
    }
  }
}
