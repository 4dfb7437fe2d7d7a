package dev.womsim.device.ftl.blocks;

import dev.womsim.device.ftl.map.DriveState;
import dev.womsim.device.ftl.slots.Cursor;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;

/** The open blocks, of which each stream has one or none. */
final class OpenBlocks {
  private final OpenBlock[] byStream;
  private final boolean[] open;
  private int count;
  private OpenBlock latest;

  /** Gives the blocks that recovery found to the streams, as far as those go. */
  OpenBlocks(DriveState state, int streams) {
    open = new boolean[state.ages.length];
    byStream = new OpenBlock[streams];
    Iterator<Map.Entry<Integer, Cursor>> found = state.openBlocks.entrySet().iterator();
    for (int stream = 0; stream < streams; stream++) {
      if (found.hasNext()) {
        Map.Entry<Integer, Cursor> resumed = found.next();
        byStream[stream] = new OpenBlock(stream, resumed.getValue());
        begin(byStream[stream], resumed.getKey());
      } else {
        byStream[stream] = new OpenBlock(stream, state.slots.newCursor());
      }
    }
    latest = byStream[0];
  }

  int count() {
    return count;
  }

  boolean has(int block) {
    return open[block];
  }

  OpenBlock of(int stream) {
    return byStream[stream];
  }

  /** Returns the one that took the last slot, open or not. */
  OpenBlock latest() {
    return latest;
  }

  /** Returns the open block of a stream or of the nearest one; or, if none has any, its own. */
  OpenBlock nearest(int stream) {
    OpenBlock nearest = byStream[stream];
    for (OpenBlock other : byStream) {
      if (other.isOpen()
          && (!nearest.isOpen()
              || Math.abs(other.stream() - stream) < Math.abs(nearest.stream() - stream))) {
        nearest = other;
      }
    }
    return nearest;
  }

  int room() {
    return Arrays.stream(byStream).mapToInt(OpenBlock::room).sum();
  }

  void open(OpenBlock target, int erased) {
    target.cursor().open(erased);
    begin(target, erased);
  }

  int next(OpenBlock target, byte[] cells) {
    latest = target;
    return target.cursor().next(cells);
  }

  void close(OpenBlock target) {
    open[target.block()] = false;
    count--;
    target.close();
  }

  /** Sees to it that a block takes no more slots. */
  void leave(int block) {
    for (OpenBlock one : byStream) {
      if (one.block() == block) {
        if (one.isOpen()) {
          close(one);
        }
        one.leave();
      }
    }
  }

  private void begin(OpenBlock target, int block) {
    target.begin(block, OpenBlock.FIRST_PASS);
    open[block] = true;
    count++;
  }
}
