package dev.womsim.device.image.file;

import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Mapped buffers that closing unmaps at once. Left to the garbage collector, a deleted image would
 * keep its room on the disk. Java 17 can compile neither way to do that, so both use reflection.
 */
interface MappedBuffers extends Closeable {
  int FIRST_JAVA_WITH_ARENAS = 22;

  static MappedBuffers create() {
    return Runtime.version().feature() >= FIRST_JAVA_WITH_ARENAS ? new InArena() : new Cleaned();
  }

  ByteBuffer map(FileChannel file, long start, long size) throws IOException;

  private static IOException failure(ReflectiveOperationException e) {
    Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
    return cause instanceof IOException io ? io : new IOException(cause);
  }

  /** Closing a {@code java.lang.foreign.Arena} unmaps what was mapped in it. */
  final class InArena implements MappedBuffers {
    private @Nullable Object arena;

    @Override
    public ByteBuffer map(FileChannel file, long start, long size) throws IOException {
      try {
        if (arena == null) {
          arena = foreign("Arena").getMethod("ofShared").invoke(null);
        }
        Object segment =
            FileChannel.class
                .getMethod("map", MapMode.class, long.class, long.class, foreign("Arena"))
                .invoke(file, MapMode.READ_WRITE, start, size, arena);
        return (ByteBuffer) foreign("MemorySegment").getMethod("asByteBuffer").invoke(segment);
      } catch (ReflectiveOperationException e) {
        throw failure(e);
      }
    }

    @Override
    public void close() throws IOException {
      try {
        if (arena != null) {
          AutoCloseable.class.getMethod("close").invoke(arena);
          arena = null;
        }
      } catch (ReflectiveOperationException e) {
        throw failure(e);
      }
    }

    private static Class<?> foreign(String name) throws ClassNotFoundException {
      return Class.forName("java.lang.foreign." + name);
    }
  }

  /** Before there were arenas, {@code Unsafe.invokeCleaner} needed no flag and gave no warning. */
  final class Cleaned implements MappedBuffers {
    private final List<ByteBuffer> buffers = new ArrayList<>();

    @Override
    public ByteBuffer map(FileChannel file, long start, long size) throws IOException {
      ByteBuffer buffer = file.map(MapMode.READ_WRITE, start, size);
      buffers.add(buffer);
      return buffer;
    }

    @Override
    public void close() throws IOException {
      try {
        Class<?> unsafe = Class.forName("sun.misc.Unsafe");
        Field instance = unsafe.getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        Method clean = unsafe.getMethod("invokeCleaner", ByteBuffer.class);
        for (ByteBuffer buffer : buffers) {
          clean.invoke(instance.get(null), buffer);
        }
      } catch (ReflectiveOperationException e) {
        throw failure(e);
      } finally {
        buffers.clear();
      }
    }
  }
}
