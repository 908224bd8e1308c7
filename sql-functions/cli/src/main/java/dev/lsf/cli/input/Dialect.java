package dev.lsf.cli.input;

import java.util.Map;

/**
 * How a file's text is cut into fields.
 *
 * @param spaced whether a space after a delimiter is padding, and no part of the value
 * @param skip the lines above the header
 */
record Dialect(String delimiter, boolean spaced, boolean quotes, long skip) {
  static final Map<String, String> DELIMITERS =
      Map.of("comma", ",", "semicolon", ";", "tab", "\t", "pipe", "|");

  static String nameOf(String delimiter) {
    return DELIMITERS.entrySet().stream()
        .filter(named -> named.getValue().equals(delimiter))
        .map(Map.Entry::getKey)
        .findAny()
        .orElse(Line.show(delimiter));
  }
}
