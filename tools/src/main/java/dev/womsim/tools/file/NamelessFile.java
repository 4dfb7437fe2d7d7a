package dev.womsim.tools.file;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.ProxyOutputStream;

/** A temporary file that loses its name as it is opened, so that not even a kill leaves it. */
public final class NamelessFile {
  private NamelessFile() {}

  /** Returns the folder for temporary files. */
  public static Path folder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  static FileChannel create() throws IOException {
    return createIn(folder());
  }

  /** Files.createTempFile takes longer to seed its names, and a kill could leave its file. */
  public static FileChannel createIn(Path folder) throws IOException {
    Path name = folder.resolve("womsim" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    return folder.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? FileChannel.open(
            name,
            Set.of(CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
        : FileChannel.open(name, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
  }

  /** Copies a stream, up to a limit, and returns the copy at its start. */
  public static FileChannel copyOf(InputStream in, long limit) throws IOException {
    FileChannel copy = createForCopy();
    try {
      IOUtils.copyLarge(in, writing(copy), 0, limit);
      return copy.position(0);
    } catch (IOException e) {
      copy.close();
      throw e;
    }
  }

  /** Makes a file for a copy of an input, and says which folder is at fault if it cannot. */
  public static FileChannel createForCopy() throws IOException {
    try {
      return create();
    } catch (IOException e) {
      throw noCopy(e);
    }
  }

  /** Returns a stream that adds to a copy, and leaves it open. */
  public static OutputStream writing(FileChannel copy) {
    return new ProxyOutputStream(Channels.newOutputStream(copy)) {
      @Override
      protected void handleIOException(IOException e) throws IOException {
        throw noCopy(e);
      }

      @Override
      public void close() {}
    };
  }

  /** Returns a stream from the start of a copy, which leaves it open and is one of any number. */
  public static InputStream reading(FileChannel copy) {
    return new BlockStream() {
      @Override
      int fill(byte[] block, long number) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(block);
        for (int got = 0; got >= 0 && buffer.hasRemaining(); ) {
          got = copy.read(buffer, number * block.length + buffer.position());
        }
        return buffer.position();
      }
    };
  }

  private static IOException noCopy(IOException cause) {
    return new IOException(
        "cannot copy the input to "
            + folder()
            + " ("
            + Reason.withoutFile(cause)
            + "): give it as a file, or name another folder with JAVA_OPTS=-Djava.io.tmpdir=DIR",
        cause);
  }
}
