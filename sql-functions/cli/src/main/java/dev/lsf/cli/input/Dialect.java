package dev.lsf.cli.input;

import java.util.Map;

/**
 * How a file's text is cut into fields.
 *
 * @param skip the lines above the header
 */
record Dialect(String delimiter, boolean quotes, long skip) {
  static final Map<String, String> DELIMITERS =
      Map.of("comma", ",", "semicolon", ";", "tab", "\t", "pipe", "|");

  String delimiterName() {
    return DELIMITERS.entrySet().stream()
        .filter(named -> named.getValue().equals(delimiter))
        .map(Map.Entry::getKey)
        .findAny()
        .orElse(Line.show(delimiter));
  }
}
