package dev.womsim.tools.nbd;

import dev.womsim.device.nand.PowerCutException;
import dev.womsim.device.nand.ProgramRefusedException;
import dev.womsim.tools.image.LinearChip;
import java.util.function.Consumer;

/**
 * The chip itself: a write is a program, and a trim of whole blocks an erase. After a power cut all
 * fails, until a client connects as firmware would boot.
 */
public final class RawExport extends Export {
  private final LinearChip flash;
  private final Consumer<String> say;

  /** Takes what hears the reason of each error, since NBD tells the client only a number. */
  public RawExport(LinearChip flash, Consumer<String> say) {
    super(flash.chip(), flash.size(), flash.pageBytes(), !flash.chip().isWritable());
    this.flash = flash;
    this.say = say;
  }

  @Override
  void fetch(long offset, byte[] into, int length) {
    flash.read(offset, into, length);
  }

  @Override
  void store(long offset, byte[] from, int length) {
    flash.program(offset, from, length);
  }

  @Override
  void free(long offset, long length) {
    if (!flash.isWholeBlocks(offset, length)) {
      throw new IllegalArgumentException(
          "erase refused: "
              + length
              + " bytes from "
              + offset
              + " are not whole blocks; trim multiples of "
              + flash.blockBytes());
    }
    flash.erase(offset, length);
  }

  @Override
  void sync() {
    if (!isReadOnly()) {
      flash.chip().sync();
    }
  }

  @Override
  int failed(Throwable cause) {
    say.accept(
        messageOf(cause)
            + (cause instanceof PowerCutException
                ? "; the power returns with the next connection"
                : ""));
    if (cause instanceof ProgramRefusedException) {
      return Protocol.EPERM;
    }
    return cause instanceof IllegalArgumentException ? Protocol.EINVAL : errorOf(cause);
  }

  @Override
  boolean trimsToZeros() {
    return false;
  }

  @Override
  void admit() {
    if (!isReadOnly() && !flash.chip().injector().hasPower()) {
      flash.chip().injector().restorePower();
      say.accept("the power is back");
    }
  }

  @Override
  void refused(int error) {
    say.accept(
        "request refused: "
            + (error == Protocol.EPERM
                ? "the chip is served read-only; leave out --read-only to change it"
                : "it is malformed, too large or past the end; keep within "
                    + size()
                    + " bytes, and 32 MiB a request"));
  }
}
