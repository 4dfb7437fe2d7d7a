package dev.womsim.device.image.file;

import dev.womsim.device.image.store.Region;
import java.io.Closeable;
import java.io.IOException;

/** A way to map the regions of one file. Closing unmaps them, and none may be used after that. */
interface Mapper extends Closeable {
  /** Maps the region that begins at an offset. The file must be long enough. */
  Region map(long start) throws IOException;
}
