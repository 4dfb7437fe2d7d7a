package dev.womsim.tools.trace.row;

import dev.womsim.tools.trace.request.Devices;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which name a format made of the fields that spell a device, so that a line needs no new
 * string: {@link #add} the fields, then {@link #find} the name, or else make and {@link #keep} it.
 */
public final class DeviceNames {
  /** Bad lines can spell any number of devices, so all is forgotten beyond this. */
  private static final int MOST_CHARACTERS = 1 << 20;

  private final Map<Spelling, String> names = new HashMap<>();
  private final Spelling spelling = new Spelling();
  private @Nullable String[] numbered = {};
  private int characters;

  /** Returns the name of a device that has just a number. */
  public String ofNumber(long number) {
    if (number >= Devices.MAX) {
      return Long.toString(number);
    }
    int index = (int) number;
    if (index >= numbered.length) {
      numbered = Arrays.copyOf(numbered, 2 * index + 1);
    }
    String name = numbered[index];
    if (name == null) {
      name = Integer.toString(index);
      numbered[index] = name;
    }
    return name;
  }

  /** Returns the name that a field spells. Linux's 8,16 becomes 8:16. */
  public String of(Row row, int column) {
    String known = begin().add(row, column).find();
    return known != null ? known : keep(row.get(column).replaceFirst("^(\\d+),(\\d+)$", "$1:$2"));
  }

  /** Begins another spelling. */
  public DeviceNames begin() {
    spelling.length = 0;
    spelling.hash = 0;
    return this;
  }

  public DeviceNames add(Row row, int column) {
    for (int i = 0; i < row.length(column); i++) {
      spelling.add(row.charAt(column, i));
    }
    spelling.add('\n');
    return this;
  }

  public @Nullable String find() {
    return names.get(spelling);
  }

  public String keep(String name) {
    if (characters > MOST_CHARACTERS) {
      names.clear();
      characters = 0;
    }
    characters += spelling.length;
    names.put(spelling.copy(), name);
    return name;
  }

  private static final class Spelling {
    private char[] chars = new char[1];
    private int length;
    private int hash;

    void add(char c) {
      if (length == chars.length) {
        chars = Arrays.copyOf(chars, 2 * length + 1);
      }
      chars[length++] = c;
      hash = 31 * hash + c;
    }

    Spelling copy() {
      Spelling copy = new Spelling();
      copy.chars = Arrays.copyOf(chars, length);
      copy.length = length;
      copy.hash = hash;
      return copy;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Spelling that
          && Arrays.equals(chars, 0, length, that.chars, 0, that.length);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
