package dev.womsim.registers.simple;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Register;
import dev.womsim.womcodes.Codes;
import dev.womsim.womcodes.code.Bits;
import dev.womsim.womcodes.code.WomCode;

/**
 * <b>Wrong on purpose:</b> Rivest and Shamir's code used by several processes as if by one (Aspnes,
 * Censor-Hillel and Yaakobi, section 1). Writes of 10 and 01 set cells 100 and 010, and a reader
 * decodes 110 as 11, which nobody wrote.
 */
public record NaiveRivestShamir() implements Register {
  private static final WomCode CODE = Codes.named("rs");

  @Override
  public Handle join(int process, Memory memory) {
    return new Handle() {
      @Override
      public long read() {
        byte[] data = new byte[1];
        CODE.read(pack(memory.readField(0, CODE.cells()), CODE.cells()), 0, data, 0);
        return Bits.get(data, 0, CODE.dataBits());
      }

      @Override
      public void write(long value) {
        long found = memory.readField(0, CODE.cells());
        byte[] cells = pack(found, CODE.cells());
        if (!CODE.write(pack(value, CODE.dataBits()), 0, cells, 0)) {
          throw new OutOfCellsException("the three cells have had their writes");
        }
        memory.writeField(0, CODE.cells(), Bits.get(cells, 0, CODE.cells()) & ~found);
      }
    };
  }

  @Override
  public long cellsTaken(Memory memory) {
    return CODE.cells();
  }

  private static byte[] pack(long value, int width) {
    byte[] packed = new byte[1];
    Bits.put(packed, 0, width, value);
    return packed;
  }
}
