package dev.lsf.column;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Lists within an options string, where double quotes protect a name as they do in SQL. */
final class NameList {
  private NameList() {}

  /** Cuts at each separator outside quotes, trims the pieces, and leaves out the empty ones. */
  static List<String> split(String text, char separator) {
    List<String> pieces = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      quoted ^= text.charAt(i) == '"';
      if (!quoted && text.charAt(i) == separator) {
        pieces.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    if (quoted) {
      throw new IllegalArgumentException("a quote is not closed in the options: " + text);
    }
    pieces.add(text.substring(start).strip());
    pieces.removeIf(String::isEmpty);
    return pieces;
  }

  static List<String> parse(String text) {
    return split(text, ',').stream().map(NameList::unquote).toList();
  }

  static String format(List<String> names) {
    return names.stream().map(NameList::quote).collect(Collectors.joining(","));
  }

  private static String unquote(String name) {
    return name.startsWith("\"") && name.endsWith("\"")
        ? name.substring(1, name.length() - 1).replace("\"\"", "\"")
        : name;
  }

  private static String quote(String name) {
    return name.matches("\\w+") ? name : '"' + name.replace("\"", "\"\"") + '"';
  }
}
