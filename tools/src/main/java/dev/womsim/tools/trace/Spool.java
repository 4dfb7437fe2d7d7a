package dev.womsim.tools.trace;

import dev.womsim.tools.file.NamelessFile;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.Requests;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The writes and trims of a trace, {@link Packing packed} as it is scanned, so that no pass of a
 * run need parse it again. Full blocks go to a temporary file, which loses its name as it is opened
 * and so cannot outlive the process. A spool that cannot hold all requests holds none.
 *
 * <p>Once it is filled, any number of threads may read it.
 *
 * <p>A usual write takes 8 bytes. A trim takes 32, as does a write that has a hash, is not in whole
 * sectors or is of 4 MiB or more. If the folder is full or not writable, or the trace has contents,
 * each pass reads the trace itself. A kernel's trace is parsed twice, to choose its action first.
 */
public final class Spool implements Closeable {
  static final int BLOCK_SIZE = 1 << 17;

  private final Path folder;
  private @Nullable FileChannel file;
  private long blocksInFile;

  /** The block after those in the file, or null if this spool has given up. */
  private @Nullable ByteBuffer last = newBlock();

  /** Takes the folder for the file, which a short trace does not need. */
  public Spool(Path folder) {
    this.folder = folder;
  }

  /** Returns one that holds nothing, for a trace that will not be replayed. */
  public static Spool none() {
    Spool none = new Spool(Path.of(""));
    none.close();
    return none;
  }

  /** Takes a write or a trim. One with contents would be no smaller here than in its trace. */
  void add(Request request) {
    ByteBuffer block = last;
    if (block == null || request.length == 0) {
      return;
    }
    if (request.contents != null || (block.remaining() < Packing.MOST_BYTES && !save(block))) {
      close();
    } else {
      Packing.put(request, block);
    }
  }

  /** Begins a pass, unless the trace must be read again. */
  Optional<Requests> open() {
    return last == null ? Optional.empty() : Optional.of(new Pass(last));
  }

  @Override
  public void close() {
    last = null;
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      // Nothing in it is needed any more.
    }
  }

  /** Moves a block to the file, and tells whether the disk took it. */
  private boolean save(ByteBuffer block) {
    Packing.pad(block);
    block.flip();
    try {
      if (file == null) {
        file = NamelessFile.createIn(folder);
      }
      while (block.hasRemaining()) {
        file.write(block);
      }
    } catch (IOException e) {
      return false;
    }
    blocksInFile++;
    block.clear();
    return true;
  }

  private static ByteBuffer newBlock() {
    return ByteBuffer.allocate(BLOCK_SIZE).order(ByteOrder.nativeOrder());
  }

  private final class Pass implements Requests {
    private final ByteBuffer lastBlock;
    private ByteBuffer block = blocksInFile == 0 ? ByteBuffer.allocate(0) : newBlock().limit(0);
    private long blocksRead;

    Pass(ByteBuffer filled) {
      lastBlock = filled.duplicate().flip().order(filled.order());
    }

    @Override
    public boolean next(Request request) throws IOException {
      while (!Packing.take(block, request)) {
        if (blocksRead > blocksInFile) {
          return false;
        }
        block = blocksRead < blocksInFile ? load() : lastBlock;
        blocksRead++;
      }
      return true;
    }

    @Override
    public void close() {}

    private ByteBuffer load() throws IOException {
      block.clear();
      while (block.hasRemaining()) {
        if (file == null || file.read(block, blocksRead * BLOCK_SIZE + block.position()) < 0) {
          throw new EOFException("a temporary file in " + folder + " was cut short: run again");
        }
      }
      return block.flip();
    }
  }
}
