package dev.womsim.registers.check;

import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Renewable;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.rewritable.Strength;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Looks for a schedule under which an algorithm breaks its claim.
 *
 * <pre>{@code
 * Verdict verdict = new Checker(mine, 64, Specification.register(), Consistency.LINEARIZABLE)
 *     .check(Script.parse("w1,w2/r,r"));
 * verdict.violation().ifPresent(found -> found.timeline().forEach(System.out::println));
 * }</pre>
 *
 * <p>It first tries all schedules with no preemption, then with one, two and three, so that a
 * violation comes with a short story. Then it tries all schedules. If those are too many, it goes
 * on with random ones. The history is checked at every return, as if all operations under way had
 * crashed. An exception is a violation too, and so is an operation that never ends.
 *
 * <p>An operation counts as never ending if it goes round the same few cells for 5,000 steps and
 * learns nothing, unless the algorithm is blocking. Any other is given up on after 100,000 steps. A
 * write that runs out of cells must have no effect. A write of a safe or regular base register
 * takes two steps, and a read between them is tried with every answer: the old and the new value if
 * the register is regular, and any value if it is safe.
 *
 * <p>No threads are involved, and steps are sequentially consistent, as they are on womsim's real
 * memories. The tests get a second opinion on six algorithms from Lincheck, with settings under
 * which it catches {@code naive-rs} and {@code tabular-single-pass}.
 */
public final class Checker {
  /** The most cells of an algorithm under the checker. */
  public static final long MAX_CELLS = 1 << 24;

  private static final int MOST_PREEMPTIONS = 3;

  private static final int MAX_REGISTERS = 1 << 16;
  private static final int MAX_SAFE_BITS = 8;

  private final Subject subject;
  private final Specification<?> specification;
  private final Consistency consistency;
  private boolean mayBlock;
  private long states = 500_000;
  private int schedules = 5_000;
  private long seed = 1;

  /** Takes an algorithm, the cells that it gets, and its claim. */
  public Checker(
      Algorithm algorithm, long cells, Specification<?> specification, Consistency consistency) {
    this(
        new Subject(cells, new BankLayout(), seat -> algorithm.join(seat.process(), seat.memory())),
        specification,
        consistency);
    if (cells < 0 || cells > MAX_CELLS) {
      throw new IllegalArgumentException(cells + " cells are impossible: use up to " + MAX_CELLS);
    }
  }

  /**
   * Takes a construction, its registers, and its claim. Every answer that a safe or regular
   * register can give is tried.
   *
   * @param layout the construction's own, or that {@linkplain BankLayout#with with another
   *     strength}
   */
  public Checker(
      Construction construction,
      BankLayout layout,
      Specification<?> specification,
      Consistency consistency) {
    this(
        new Subject(0, layout, seat -> construction.join(seat.process(), seat.bank())),
        specification,
        consistency);
    if (layout.size() > MAX_REGISTERS
        || IntStream.range(0, layout.size())
            .mapToObj(layout::kindOf)
            .anyMatch(kind -> kind.strength() == Strength.SAFE && kind.bits() > MAX_SAFE_BITS)) {
      throw new IllegalArgumentException(
          "the checker takes up to "
              + MAX_REGISTERS
              + " base registers, and safe ones of up to "
              + MAX_SAFE_BITS
              + " bits, but these are "
              + layout.size()
              + ": use fewer bits");
    }
  }

  private Checker(Subject subject, Specification<?> specification, Consistency consistency) {
    this.subject = subject;
    this.specification = specification;
    this.consistency = consistency;
  }

  /**
   * Returns a checker for an object that renews itself, by the protocol of {@code Renewing}. An
   * erase under an operation is a violation too, and so is a deadlock.
   *
   * @param cells those of each generation
   * @param renewEvery each writer also renews after every so many of its writes
   */
  public static Checker renewing(
      Renewable algorithm,
      long cells,
      int renewEvery,
      Specification<?> specification,
      Consistency consistency) {
    if (cells < 0 || cells > RenewalModel.MAX_CELLS || renewEvery < 1) {
      throw new IllegalArgumentException(
          "renewals of "
              + cells
              + " cells after every "
              + renewEvery
              + " writes are impossible: use up to "
              + RenewalModel.MAX_CELLS
              + " cells, and 1 write or more");
    }
    return new Checker(RenewalModel.of(algorithm, cells, renewEvery), specification, consistency);
  }

  /** Lets operations wait for each other. A schedule in which one waits long is cut short. */
  public Checker mayBlock() {
    mayBlock = true;
    return this;
  }

  /** Sets the states after which a systematic search gives up (500,000 at first). */
  public Checker states(long most) {
    states = most;
    return this;
  }

  /** Sets the number of random schedules (5,000 at first). */
  public Checker schedules(int random) {
    schedules = random;
    return this;
  }

  /** Sets the seed of the random schedules (1 at first). */
  public Checker seed(long value) {
    seed = value;
    return this;
  }

  /** Explores the schedules of a script. */
  public Verdict check(Script script) {
    Judge judge = new Judge(specification, consistency, mayBlock);
    if (!judge.acceptsStart(start(script))) {
      return verdict(judge, false);
    }
    for (int bound = 0; bound <= MOST_PREEMPTIONS; bound++) {
      SystematicSearch bounded = new SystematicSearch(start(script), judge, bound);
      boolean ended = bounded.run(states);
      if (bounded.wasExhaustive() || judge.violation != null) {
        return verdict(judge, bounded.wasExhaustive());
      }
      if (!ended) {
        break;
      }
    }
    // Tried even if a bounded search gave up: bounds make states differ by who is running.
    SystematicSearch all = new SystematicSearch(start(script), judge, SystematicSearch.UNBOUNDED);
    all.run(states);
    if (!all.wasExhaustive() && judge.violation == null) {
      RandomSearch.run(() -> start(script), judge, schedules, seed);
    }
    return verdict(judge, all.wasExhaustive());
  }

  /** Runs one schedule, such as that of a violation. */
  public Verdict replay(Script script, String schedule) {
    Judge judge = new Judge(specification, consistency, mayBlock);
    Execution execution = start(script);
    boolean well = judge.acceptsStart(execution);
    for (Iterator<Move> moves = Move.parse(schedule).iterator(); well && moves.hasNext(); ) {
      Move move = moves.next();
      if (move.process() >= execution.processes()
          || !judge.canMove(execution, move.process())
          || move.choice() >= execution.choices(move.process())) {
        throw new IllegalArgumentException(
            "step "
                + (execution.steps().size() + 1)
                + " of the schedule is not one that p"
                + move.process()
                + " can take: give the script and the options that it was found with");
      }
      well = judge.accepts(execution, move);
    }
    judge.schedules = 1;
    return verdict(judge, false);
  }

  private Execution start(Script script) {
    return new Execution(subject, script);
  }

  private static Verdict verdict(Judge judge, boolean exhaustive) {
    return new Verdict(
        judge.schedules,
        judge.states,
        exhaustive,
        judge.ranOutOfCells,
        Optional.ofNullable(judge.violation));
  }
}
