package dev.womsim.registers.timestamp;

import dev.womsim.registers.max.SwitchTree;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.word.Wide;
import java.math.BigInteger;

/**
 * What the registers of Theorem 3 have in common: an unbounded max register of timestamps, and a
 * field for the value of each. Timestamp 0 stands for the start, and has no field.
 */
final class Timeline {
  final SwitchTree tree;

  private final int bits;
  private final long last;

  Timeline(int bits, long cells) {
    this.bits = bits;
    this.last = cells / (bits + 1);
    this.tree = SwitchTree.unbounded(last + 1);
  }

  long last() {
    return last;
  }

  BigInteger valueAt(Memory memory, long timestamp) {
    return timestamp == 0 ? BigInteger.ZERO : Wide.read(fieldOf(memory, timestamp));
  }

  /** The value comes first, so that whoever learns of the timestamp finds it complete. */
  void publish(Memory memory, long timestamp, BigInteger value) {
    if (timestamp > last) {
      throw new OutOfCellsException("all " + last + " timestamps are used");
    }
    Wide.write(fieldOf(memory, timestamp), value);
    tree.writeMax(memory, timestamp);
  }

  /** Returns the first timestamp after one that belongs to a writer, of so many that take turns. */
  static long nextOf(int writer, int writers, long after) {
    return after + 1 + Math.floorMod(writer - after, writers);
  }

  /** Returns a joining writer's first timestamp that no stopped write of its own has touched. */
  long firstUntouched(Memory memory, int writer, int writers) {
    long timestamp = nextOf(writer, writers, tree.readMax(memory));
    while (timestamp <= last
        && (valueAt(memory, timestamp).signum() != 0 || tree.isSwitched(memory, timestamp))) {
      timestamp += writers;
    }
    return timestamp;
  }

  long cellsTaken(Memory memory) {
    return tree.readMax(memory) * (bits + 1);
  }

  private Memory fieldOf(Memory memory, long timestamp) {
    return memory.slice(tree.cells() + (timestamp - 1) * bits, bits);
  }
}
