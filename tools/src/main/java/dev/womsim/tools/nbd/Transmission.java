package dev.womsim.tools.nbd;

import static dev.womsim.tools.nbd.Protocol.CMD_DISC;
import static dev.womsim.tools.nbd.Protocol.CMD_FLAG_FUA;
import static dev.womsim.tools.nbd.Protocol.CMD_FLAG_NO_HOLE;
import static dev.womsim.tools.nbd.Protocol.CMD_FLUSH;
import static dev.womsim.tools.nbd.Protocol.CMD_READ;
import static dev.womsim.tools.nbd.Protocol.CMD_TRIM;
import static dev.womsim.tools.nbd.Protocol.CMD_WRITE;
import static dev.womsim.tools.nbd.Protocol.CMD_WRITE_ZEROES;
import static dev.womsim.tools.nbd.Protocol.EINVAL;
import static dev.womsim.tools.nbd.Protocol.ENOSPC;
import static dev.womsim.tools.nbd.Protocol.EPERM;
import static dev.womsim.tools.nbd.Protocol.MAX_PAYLOAD;
import static dev.womsim.tools.nbd.Protocol.OK;
import static dev.womsim.tools.nbd.Protocol.REQUEST_MAGIC;
import static dev.womsim.tools.nbd.Protocol.SIMPLE_REPLY_MAGIC;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.Semaphore;

/** Answers one client's requests in their order, with simple replies. */
final class Transmission {
  /** A write that is too long is read and refused, up to this. Past it, the client is dropped. */
  private static final long MOST_SKIPPED = 4L * MAX_PAYLOAD;

  /** A larger buffer serves one request only. */
  private static final int MOST_KEPT = 1 << 18;

  /**
   * The bytes of all such buffers. Past that, large requests wait their turn and small ones go on.
   */
  private static final Semaphore BUDGET =
      new Semaphore(
          (int) Math.max(MAX_PAYLOAD, Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 4)),
          true);

  private final Wire wire;
  private final Export export;
  private byte[] kept = new byte[0];
  private byte[] payload = kept;
  private int borrowed;

  private Transmission(Wire wire, Export export) {
    this.wire = wire;
    this.export = export;
  }

  /** Returns when the client leaves, or has broken the protocol past an answer. */
  static void run(Wire wire, Export export) throws IOException {
    Transmission transmission = new Transmission(wire, export);
    try {
      while (transmission.answerNext()) {
        transmission.giveBack();
      }
    } finally {
      transmission.giveBack();
    }
  }

  private boolean answerNext() throws IOException {
    if (!wire.awaitRequest() || wire.readInt() != REQUEST_MAGIC) {
      return false;
    }
    int flags = wire.readUnsignedShort();
    int type = wire.readUnsignedShort();
    long cookie = wire.readLong();
    long offset = wire.readLong();
    long length = Integer.toUnsignedLong(wire.readInt());
    if (type == CMD_DISC || (type == CMD_WRITE && length > MOST_SKIPPED)) {
      return false;
    }
    int error = refusal(flags, type, offset, length);
    // All of a write comes first, so one that is abandoned changes nothing.
    if (type == CMD_WRITE && error == OK) {
      receive((int) length);
    } else if (type == CMD_WRITE) {
      wire.skip(length);
    } else if (type == CMD_READ && error == OK) {
      makeRoom((int) length);
    }
    error = error == OK ? carryOut(flags, type, offset, length) : export.refuse(error);
    wire.writeInt(SIMPLE_REPLY_MAGIC);
    wire.writeInt(error);
    wire.writeLong(cookie);
    wire.write(payload, type == CMD_READ && error == OK ? (int) length : 0);
    return true;
  }

  /** A write that is only announced takes nothing from the budget. */
  private void receive(int length) throws IOException {
    int first = Math.min(length, MOST_KEPT);
    makeRoom(first);
    wire.read(payload, 0, first);
    makeRoom(length);
    wire.read(payload, first, length - first);
  }

  private void makeRoom(int length) throws IOException {
    if (length > MOST_KEPT) {
      wire.flush();
      BUDGET.acquireUninterruptibly(length);
      borrowed = length;
    }
    payload = length > payload.length ? Arrays.copyOf(payload, length) : payload;
    kept = length > MOST_KEPT ? kept : payload;
  }

  private void giveBack() {
    payload = kept;
    if (borrowed > 0) {
      BUDGET.release(borrowed);
      borrowed = 0;
    }
  }

  private int refusal(int flags, int type, long offset, long length) {
    boolean writes = type == CMD_WRITE || type == CMD_WRITE_ZEROES;
    boolean known = writes || type == CMD_READ || type == CMD_TRIM || type == CMD_FLUSH;
    int allowed = CMD_FLAG_FUA | (type == CMD_WRITE_ZEROES ? CMD_FLAG_NO_HOLE : 0);
    if (!known
        || (flags & ~allowed) != 0
        || ((type == CMD_READ || type == CMD_WRITE) && length > MAX_PAYLOAD)) {
      return EINVAL;
    }
    if (type == CMD_FLUSH) {
      return offset == 0 && length == 0 ? OK : EINVAL;
    }
    if (offset < 0 || offset > export.size() - length) {
      return writes ? ENOSPC : EINVAL;
    }
    return type != CMD_READ && export.isReadOnly() ? EPERM : OK;
  }

  private int carryOut(int flags, int type, long offset, long length) {
    int error =
        switch (type) {
          case CMD_READ -> export.read(offset, payload, (int) length);
          case CMD_WRITE -> export.write(offset, payload, (int) length);
          case CMD_TRIM -> export.trim(offset, length);
          case CMD_WRITE_ZEROES ->
              export.writeZeroes(offset, length, (flags & CMD_FLAG_NO_HOLE) == 0);
          default -> export.flush();
        };
    boolean forced = (flags & CMD_FLAG_FUA) != 0 && type != CMD_READ && type != CMD_FLUSH;
    return error == OK && forced ? export.flush() : error;
  }
}
