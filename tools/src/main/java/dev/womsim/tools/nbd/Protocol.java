package dev.womsim.tools.nbd;

/**
 * The numbers of the NBD protocol, under the names of its specification. All are sent big-endian.
 */
final class Protocol {
  static final long NBDMAGIC = 0x4e42_444d_4147_4943L;
  static final long IHAVEOPT = 0x4948_4156_454f_5054L;
  static final long OPTION_REPLY_MAGIC = 0x3_e889_0455_65a9L;
  static final int REQUEST_MAGIC = 0x2560_9513;
  static final int SIMPLE_REPLY_MAGIC = 0x6744_6698;

  // Handshake flags, the server's and the client's alike.
  static final int FLAG_FIXED_NEWSTYLE = 1;
  static final int FLAG_NO_ZEROES = 1 << 1;

  // Transmission flags.
  static final int FLAG_HAS_FLAGS = 1;
  static final int FLAG_READ_ONLY = 1 << 1;
  static final int FLAG_SEND_FLUSH = 1 << 2;
  static final int FLAG_SEND_FUA = 1 << 3;
  static final int FLAG_SEND_TRIM = 1 << 5;
  static final int FLAG_SEND_WRITE_ZEROES = 1 << 6;
  static final int FLAG_CAN_MULTI_CONN = 1 << 8;

  static final int OPT_EXPORT_NAME = 1;
  static final int OPT_ABORT = 2;
  static final int OPT_LIST = 3;
  static final int OPT_INFO = 6;
  static final int OPT_GO = 7;

  static final int REP_ACK = 1;
  static final int REP_SERVER = 2;
  static final int REP_INFO = 3;
  static final int REP_ERR_UNSUP = (1 << 31) + 1;
  static final int REP_ERR_INVALID = (1 << 31) + 3;
  static final int REP_ERR_UNKNOWN = (1 << 31) + 6;
  static final int REP_ERR_TOO_BIG = (1 << 31) + 9;

  static final short INFO_EXPORT = 0;
  static final short INFO_BLOCK_SIZE = 3;

  static final int CMD_READ = 0;
  static final int CMD_WRITE = 1;
  static final int CMD_DISC = 2;
  static final int CMD_FLUSH = 3;
  static final int CMD_TRIM = 4;
  static final int CMD_WRITE_ZEROES = 6;

  static final int CMD_FLAG_FUA = 1;
  static final int CMD_FLAG_NO_HOLE = 1 << 1;

  static final int OK = 0;
  static final int EPERM = 1;
  static final int EIO = 5;
  static final int EINVAL = 22;
  static final int ENOSPC = 28;
  static final int ESHUTDOWN = 108;

  /** The payload that the specification asks every server to take. */
  static final int MAX_PAYLOAD = 1 << 25;

  private Protocol() {}
}
