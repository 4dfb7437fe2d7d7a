package dev.womsim.registers.timestamp;

import dev.womsim.registers.max.SwitchTree;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.word.Widths;

/**
 * Where a process that is being pushed down the spine asks for a recent timestamp, and writers give
 * it one. A process asks at most once for each level of the spine, so a few slots last for good.
 *
 * <p>A slot is the request, a flag that it is answered, a max register of those who have answered,
 * and a field for each writer's answer. Writers have different answers, and so cannot share a
 * field.
 */
final class HelpDesk {
  private static final int REQUEST = 0;
  private static final int ANSWERED = 1;
  private static final int HELPERS = 2;

  private final int processes;
  private final int writers;
  private final SwitchTree helpers;

  /** The bits of a timestamp, and so also a bound on the levels of the spine. */
  private final int width;

  HelpDesk(int processes, int writers, long lastTimestamp) {
    this.processes = processes;
    this.writers = writers;
    this.helpers = SwitchTree.balanced(writers);
    this.width = Widths.of(lastTimestamp);
  }

  long cells() {
    return (long) processes * width * slotSize();
  }

  /** Returns how many requests a process has made, given that it has made at least so many. */
  int requests(Memory memory, int process, int known) {
    int requests = known;
    while (requests < width && slot(memory, process, requests).read(REQUEST)) {
      requests++;
    }
    return requests;
  }

  Memory slot(Memory memory, int process, int request) {
    return memory.slice(((long) process * width + request) * slotSize(), slotSize());
  }

  void ask(Memory slot) {
    slot.set(REQUEST);
  }

  void answer(Memory slot, int writer, long timestamp) {
    slot.writeField(fieldOf(writer), width, timestamp);
    helpers.writeMax(slot.from(HELPERS), writer);
    slot.set(ANSWERED);
  }

  boolean isAnswered(Memory slot) {
    return slot.read(ANSWERED);
  }

  long answerIn(Memory slot) {
    return slot.readField(fieldOf((int) helpers.readMax(slot.from(HELPERS))), width);
  }

  private long fieldOf(int writer) {
    return HELPERS + helpers.cells() + (long) writer * width;
  }

  private long slotSize() {
    return fieldOf(writers);
  }
}
