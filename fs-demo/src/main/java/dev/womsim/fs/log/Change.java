package dev.womsim.fs.log;

/** A record of the log. The same code applies it when it is made and when it is read back. */
public sealed interface Change {
  /** Returns the file or folder that it changes. */
  long id();

  /** Makes an empty file or folder. */
  record Create(long id, long parent, boolean isFolder, String name) implements Change {}

  /** Sets size and times. Pages past the size leave the file. */
  record Stat(long id, long size, Times times) implements Change {}

  /** Gives a file pages from its {@code index}-th on, in place of any that it had there. */
  record Extent(long id, int index, Run run) implements Change {}

  /** Gives a file or folder another place. */
  record Move(long id, long parent, String name) implements Change {}

  /** Deletes a file or an empty folder. */
  record Remove(long id) implements Change {}
}
