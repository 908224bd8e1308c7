package dev.lsf.bench.suite;

import dev.lsf.column.Options;

/**
 * A column to measure.
 *
 * @param column empty for the table's last
 */
record Target(String table, String column, Options options) {
  static Target parse(String text) {
    String[] parts = text.split(":", 3);
    if (parts.length < 2) {
      throw new IllegalArgumentException(
          "a target is TABLE:COLUMN or TABLE:COLUMN:OPTIONS, not " + text);
    } else if (parts.length == 3 && parts[2].matches("(?i)(.*;)?\\s*model\\s*=.*")) {
      throw new IllegalArgumentException("choose models with --only, not in a target's options");
    }
    return new Target(parts[0], parts[1], Options.parse(parts.length == 3 ? parts[2] : ""));
  }
}
