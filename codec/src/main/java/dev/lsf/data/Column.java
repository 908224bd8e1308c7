package dev.lsf.data;

import java.util.Objects;

/**
 * A column of a {@link Table}.
 *
 * @param name what options and errors call it
 * @param type the type of its values
 */
public record Column(String name, ValueType type) {
  /** Refuses a missing name or type. */
  public Column {
    Objects.requireNonNull(name, "name");
    Objects.requireNonNull(type, "type");
  }
}
