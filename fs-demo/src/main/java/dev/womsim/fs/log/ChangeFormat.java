package dev.womsim.fs.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** The bytes of the log's records: a kind, an id, and the fields of that kind. */
public final class ChangeFormat {
  private static final int HEAD_BYTES = 1 + Long.BYTES;

  /** Less those of the name. */
  public static final int CREATE_BYTES = HEAD_BYTES + Long.BYTES + 1;

  public static final int STAT_BYTES = HEAD_BYTES + 4 * Long.BYTES;
  public static final int EXTENT_BYTES = HEAD_BYTES + 3 * Integer.BYTES;

  private static final byte FILE = 1;
  private static final byte FOLDER = 2;
  private static final byte STAT = 3;
  private static final byte EXTENT = 4;
  private static final byte MOVE = 5;
  private static final byte REMOVE = 6;

  private ChangeFormat() {}

  /** Returns the records of the changes that a source hands on, which take up to so many bytes. */
  public static byte[] encode(long mostBytes, Consumer<Consumer<Change>> source) {
    byte[] bytes = new byte[Math.toIntExact(mostBytes)];
    ByteBuffer out = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    source.accept(change -> put(change, out));
    return out.hasRemaining() ? Arrays.copyOf(bytes, out.position()) : bytes;
  }

  public static byte[] encode(List<Change> changes) {
    long mostBytes = 0;
    for (Change change : changes) {
      boolean isNamed = change instanceof Change.Create || change instanceof Change.Move;
      mostBytes += isNamed ? CREATE_BYTES + Names.MOST_BYTES : STAT_BYTES;
    }
    return encode(mostBytes, changes::forEach);
  }

  public static void decode(byte[] bytes, Consumer<Change> each) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    try {
      while (in.hasRemaining()) {
        each.accept(next(in));
      }
    } catch (BufferUnderflowException e) {
      throw new Damage("its log ends within a record");
    }
  }

  /** Returns where the records from an offset on begin, and where the last one ends. */
  static BitSet startsIn(byte[] bytes, int from) {
    BitSet starts = new BitSet(bytes.length + 1);
    for (int at = from; at < bytes.length; at += lengthAt(bytes, at)) {
      starts.set(at);
    }
    starts.set(bytes.length);
    return starts;
  }

  private static int lengthAt(byte[] bytes, int at) {
    return switch (bytes[at]) {
      case STAT -> STAT_BYTES;
      case EXTENT -> EXTENT_BYTES;
      case REMOVE -> HEAD_BYTES;
      default -> CREATE_BYTES + Byte.toUnsignedInt(bytes[at + CREATE_BYTES - 1]);
    };
  }

  private static void put(Change change, ByteBuffer out) {
    if (change instanceof Change.Create create) {
      out.put(create.isFolder() ? FOLDER : FILE).putLong(create.id()).putLong(create.parent());
      putName(create.name(), out);
    } else if (change instanceof Change.Stat stat) {
      Times times = stat.times();
      out.put(STAT).putLong(stat.id()).putLong(stat.size());
      out.putLong(times.created()).putLong(times.modified()).putLong(times.accessed());
    } else if (change instanceof Change.Extent extent) {
      out.put(EXTENT).putLong(extent.id()).putInt(extent.index());
      out.putInt(extent.run().first()).putInt(extent.run().count());
    } else if (change instanceof Change.Move move) {
      putName(move.name(), out.put(MOVE).putLong(move.id()).putLong(move.parent()));
    } else {
      out.put(REMOVE).putLong(change.id());
    }
  }

  private static Change next(ByteBuffer in) {
    byte kind = in.get();
    long id = in.getLong();
    return switch (kind) {
      case FILE, FOLDER -> new Change.Create(id, in.getLong(), kind == FOLDER, name(in));
      case STAT ->
          new Change.Stat(id, in.getLong(), new Times(in.getLong(), in.getLong(), in.getLong()));
      case EXTENT -> new Change.Extent(id, in.getInt(), new Run(in.getInt(), in.getInt()));
      case MOVE -> new Change.Move(id, in.getLong(), name(in));
      case REMOVE -> new Change.Remove(id);
      default -> throw new Damage("its log has a record of an unknown kind");
    };
  }

  private static void putName(String name, ByteBuffer out) {
    byte[] bytes = name.getBytes(UTF_8);
    out.put((byte) bytes.length).put(bytes);
  }

  private static String name(ByteBuffer in) {
    byte[] bytes = new byte[Byte.toUnsignedInt(in.get())];
    in.get(bytes);
    String name = new String(bytes, UTF_8);
    Damage.unless(
        Arrays.equals(name.getBytes(UTF_8), bytes) && Names.isPlain(name),
        "its log has an impossible name");
    return name;
  }
}
