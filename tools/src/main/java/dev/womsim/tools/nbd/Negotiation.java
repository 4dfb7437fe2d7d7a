package dev.womsim.tools.nbd;

import static dev.womsim.tools.nbd.Protocol.FLAG_CAN_MULTI_CONN;
import static dev.womsim.tools.nbd.Protocol.FLAG_FIXED_NEWSTYLE;
import static dev.womsim.tools.nbd.Protocol.FLAG_HAS_FLAGS;
import static dev.womsim.tools.nbd.Protocol.FLAG_NO_ZEROES;
import static dev.womsim.tools.nbd.Protocol.FLAG_READ_ONLY;
import static dev.womsim.tools.nbd.Protocol.FLAG_SEND_FLUSH;
import static dev.womsim.tools.nbd.Protocol.FLAG_SEND_FUA;
import static dev.womsim.tools.nbd.Protocol.FLAG_SEND_TRIM;
import static dev.womsim.tools.nbd.Protocol.FLAG_SEND_WRITE_ZEROES;
import static dev.womsim.tools.nbd.Protocol.IHAVEOPT;
import static dev.womsim.tools.nbd.Protocol.INFO_BLOCK_SIZE;
import static dev.womsim.tools.nbd.Protocol.INFO_EXPORT;
import static dev.womsim.tools.nbd.Protocol.MAX_PAYLOAD;
import static dev.womsim.tools.nbd.Protocol.NBDMAGIC;
import static dev.womsim.tools.nbd.Protocol.OPTION_REPLY_MAGIC;
import static dev.womsim.tools.nbd.Protocol.OPT_ABORT;
import static dev.womsim.tools.nbd.Protocol.OPT_EXPORT_NAME;
import static dev.womsim.tools.nbd.Protocol.OPT_GO;
import static dev.womsim.tools.nbd.Protocol.OPT_INFO;
import static dev.womsim.tools.nbd.Protocol.OPT_LIST;
import static dev.womsim.tools.nbd.Protocol.REP_ACK;
import static dev.womsim.tools.nbd.Protocol.REP_ERR_INVALID;
import static dev.womsim.tools.nbd.Protocol.REP_ERR_TOO_BIG;
import static dev.womsim.tools.nbd.Protocol.REP_ERR_UNKNOWN;
import static dev.womsim.tools.nbd.Protocol.REP_ERR_UNSUP;
import static dev.womsim.tools.nbd.Protocol.REP_INFO;
import static dev.womsim.tools.nbd.Protocol.REP_SERVER;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The fixed newstyle handshake. The one export has the empty name. */
final class Negotiation {
  /** A name has up to 4096 bytes, and a request for information little more. */
  private static final int MOST_OPTION_BYTES = 1 << 14;

  private static final int PADDING = 124;
  private static final int LEAST_PREFERRED = 512;
  private static final int USUAL_PREFERRED = 4096;

  private final Wire wire;
  private final Export export;
  private int option;

  private Negotiation(Wire wire, Export export) {
    this.wire = wire;
    this.export = export;
  }

  /** Tells whether transmission follows. */
  static boolean run(Wire wire, Export export) throws IOException {
    wire.writeLong(NBDMAGIC);
    wire.writeLong(IHAVEOPT);
    wire.writeShort(FLAG_FIXED_NEWSTYLE | FLAG_NO_ZEROES);
    int flags = wire.readInt();
    return (flags & ~(FLAG_FIXED_NEWSTYLE | FLAG_NO_ZEROES)) == 0
        && new Negotiation(wire, export).haggle((flags & FLAG_NO_ZEROES) == 0);
  }

  private boolean haggle(boolean padded) throws IOException {
    while (wire.readLong() == IHAVEOPT) {
      option = wire.readInt();
      long length = Integer.toUnsignedLong(wire.readInt());
      if (length > MAX_PAYLOAD || (option == OPT_EXPORT_NAME && length > 0)) {
        return false;
      }
      if (length > MOST_OPTION_BYTES) {
        wire.skip(length);
        reply(REP_ERR_TOO_BIG);
        continue;
      }
      byte[] data = new byte[(int) length];
      wire.read(data, 0, data.length);
      switch (option) {
        case OPT_EXPORT_NAME -> {
          wire.writeLong(export.size());
          wire.writeShort(transmissionFlags());
          wire.write(new byte[PADDING], padded ? PADDING : 0);
          return true;
        }
        case OPT_ABORT -> {
          reply(REP_ACK);
          return false;
        }
        case OPT_LIST -> list(data);
        case OPT_INFO, OPT_GO -> {
          if (inform(ByteBuffer.wrap(data)) && option == OPT_GO) {
            return true;
          }
        }
        default -> reply(REP_ERR_UNSUP);
      }
    }
    return false;
  }

  private void list(byte[] data) throws IOException {
    if (data.length == 0) {
      reply(REP_SERVER, ByteBuffer.allocate(Integer.BYTES).putInt(0));
    }
    reply(data.length == 0 ? REP_ACK : REP_ERR_INVALID);
  }

  /**
   * The data is a name with its length, and a list of wishes with theirs. Tells whether it was
   * taken.
   */
  private boolean inform(ByteBuffer data) throws IOException {
    int room = data.remaining() - Integer.BYTES - Short.BYTES;
    int nameLength = room < 0 ? -1 : data.getInt();
    if (nameLength < 0
        || nameLength > room
        || room - nameLength != Short.BYTES * data.getChar(Integer.BYTES + nameLength)) {
      reply(REP_ERR_INVALID);
      return false;
    }
    if (nameLength > 0) {
      reply(REP_ERR_UNKNOWN);
      return false;
    }
    int pageSize = export.pageSize();
    int preferred =
        pageSize >= LEAST_PREFERRED && Integer.bitCount(pageSize) == 1 ? pageSize : USUAL_PREFERRED;
    reply(
        REP_INFO,
        ByteBuffer.allocate(12)
            .putShort(INFO_EXPORT)
            .putLong(export.size())
            .putShort((short) transmissionFlags()));
    reply(
        REP_INFO,
        ByteBuffer.allocate(14)
            .putShort(INFO_BLOCK_SIZE)
            .putInt(1)
            .putInt(preferred)
            .putInt(MAX_PAYLOAD));
    reply(REP_ACK);
    return true;
  }

  private int transmissionFlags() {
    return FLAG_HAS_FLAGS
        | FLAG_SEND_FLUSH
        | FLAG_CAN_MULTI_CONN
        | (export.isReadOnly()
            ? FLAG_READ_ONLY
            : FLAG_SEND_FUA | FLAG_SEND_TRIM | FLAG_SEND_WRITE_ZEROES);
  }

  private void reply(int type) throws IOException {
    reply(type, ByteBuffer.allocate(0));
  }

  private void reply(int type, ByteBuffer filled) throws IOException {
    byte[] data = new byte[filled.flip().remaining()];
    filled.get(data);
    wire.writeLong(OPTION_REPLY_MAGIC);
    wire.writeInt(option);
    wire.writeInt(type);
    wire.writeInt(data.length);
    wire.write(data, data.length);
  }
}
