package dev.lsf.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;

/** Everything that the reader makes of some bytes. */
record Reading(List<CsvColumn> columns, List<List<Object>> rows, String notes) {
  static Reading of(String text, String... flags) throws IOException {
    return of(text.getBytes(UTF_8), flags);
  }

  static Reading of(byte[] bytes, String... flags) throws IOException {
    ReadOptions options = new ReadOptions();
    new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(flags);
    List<String> notes = new ArrayList<>();
    try (Input input = Input.of(new ByteArrayInputStream(bytes), "file")) {
      CsvFile file = CsvFile.open(input, options, notes::add);
      List<List<Object>> values = new ArrayList<>();
      try (CsvFile.Rows rows = file.rows()) {
        for (Object[] row; (row = rows.next()) != null; ) {
          values.add(Arrays.asList(row));
        }
      }
      return new Reading(file.columns(), values, String.join("\n", notes));
    }
  }

  List<String> names() {
    return columns.stream().map(CsvColumn::name).toList();
  }

  List<Object> column(int index) {
    return rows.stream().map(row -> row.get(index)).toList();
  }
}
