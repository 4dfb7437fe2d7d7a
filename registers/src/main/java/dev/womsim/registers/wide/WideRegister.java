package dev.womsim.registers.wide;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import dev.womsim.registers.word.Wide;
import dev.womsim.registers.word.Widths;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A single-writer register of up to 64 bits, in about one cell a write for each nine of them. It
 * joins the alternating buffers of Chen and Wei with {@linkplain CosetField coset codes}.
 *
 * <p>A write puts its value into the idle one of two buffers, and then sets one cell of the
 * <em>selector</em>, which is when it takes effect. The number of the selector's set cells names
 * the live buffer, and their XOR is the value's lowest bits, so the cell that commits carries data
 * too. A torn buffer is only an arbitrary value, which the next write corrects.
 *
 * <p>Each value is masked by a function of the number of writes. So the cells are used evenly, and
 * a slow counter lasts as long as random values do.
 *
 * <p>Linearizable. A write is wait-free. A read goes round until the selector has stood still
 * throughout its look at the live buffer, so it is lock-free.
 *
 * <p>It is in no paper. The fields of the idle buffer may be set in any order, so the cells of one
 * page share a program. When a read's last pass over the selector finds nothing new, no write has
 * committed since before it read the buffer, so none has touched that buffer; the read takes effect
 * as that pass begins. There is no helping, since that would take cells for each reader. A value of
 * 64 bits is an unsigned {@code long}.
 */
public final class WideRegister implements Renewable {
  private final WideLayout layout;

  /** Returns the register for so many cells. */
  public WideRegister(int bits, long cells) {
    this.layout = WideLayout.of(bits, cells);
  }

  /** Returns the fewest cells that hold a register of so many bits. */
  public static long leastCells(int bits) {
    return WideLayout.leastCells(bits);
  }

  @Override
  public Handle join(int process, Memory memory) {
    return join(process, memory, 0);
  }

  /** Returns a process's handle on a register that has some value while its cells are clear. */
  public Participant join(int process, Memory memory, long start) {
    return new Participant(memory, start, process == 0);
  }

  @Override
  public Algorithm startingAt(long[] state) {
    return (process, memory) -> join(process, memory, state[0]);
  }

  @Override
  public long cellsTaken(Memory memory) {
    Participant writer = new Participant(memory, 0, true);
    return writer.writes()
        + Arrays.stream(writer.buffers).flatMap(Arrays::stream).mapToLong(CosetField::weight).sum();
  }

  /** The output function of SplitMix64, which is 0 for no writes, cut to the register's bits. */
  private long maskAfter(long writes) {
    long mask = writes * 0x9E37_79B9_7F4A_7C15L;
    mask = (mask ^ (mask >>> 30)) * 0xBF58_476D_1CE4_E5B9L;
    mask = (mask ^ (mask >>> 27)) * 0x94D0_49BB_1331_11EBL;
    return (mask ^ (mask >>> 31)) >>> (Long.SIZE - layout.bits());
  }

  /** A process's handle. A value of 64 bits is an unsigned {@code long}. */
  public final class Participant implements Handle {
    private final Memory memory;
    private final long start;
    private final CosetField selector = layout.selector();
    private final CosetField[][] buffers = {layout.buffer(0), layout.buffer(1)};

    private Participant(Memory memory, long start, boolean isWriter) {
      this.memory = memory;
      this.start = start;
      read();
      if (isWriter) {
        catchUp(bufferAfter(writes() + 1));
      }
    }

    /** Returns the writes that this process knows of. */
    public long writes() {
      return selector.weight();
    }

    @Override
    public long read() {
      while (selector.catchUp(memory)) {
        catchUp(bufferAfter(writes()));
      }
      return known();
    }

    @Override
    public void write(long value) {
      if (value == known()) {
        return;
      }
      long stored = value ^ start ^ maskAfter(writes() + 1);
      int commit = selector.value() ^ (int) (stored & Widths.largest(layout.selectorBits()));
      if (!selector.has(commit)) {
        throw new OutOfCellsException("the selector is used up");
      }
      CosetField[] idle = bufferAfter(writes() + 1);
      int[][] numbers = new int[idle.length][];
      long rest = stored >>> layout.selectorBits();
      for (int field = 0; field < idle.length; rest >>>= layout.widthOf(field++)) {
        numbers[field] =
            idle[field].numbersFor((int) (rest & Widths.largest(layout.widthOf(field))));
      }
      LongStream.Builder cells = LongStream.builder();
      for (int field = 0; field < idle.length; field++) {
        for (int number : numbers[field]) {
          cells.add(idle[field].take(number));
        }
      }
      memory.setAll(cells.build().toArray());
      memory.set(selector.take(commit));
    }

    @Override
    public BigInteger readWide() {
      return Wide.ofWords(read());
    }

    @Override
    public void writeWide(BigInteger value) {
      write(value.longValue());
    }

    private long known() {
      CosetField[] live = bufferAfter(writes());
      long stored = 0;
      for (int field = live.length - 1; field >= 0; field--) {
        stored = stored << layout.widthOf(field) | live[field].value();
      }
      return (stored << layout.selectorBits() | selector.value()) ^ start ^ maskAfter(writes());
    }

    private CosetField[] bufferAfter(long writes) {
      return buffers[(int) (writes % 2)];
    }

    private void catchUp(CosetField[] buffer) {
      for (CosetField field : buffer) {
        field.catchUp(memory);
      }
    }
  }
}
