package dev.lsf.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lsf.data.ValueType;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Files of every format version must open for ever. Never write one of these again. */
class GoldenTest {
  /** Every type, with a key of text and a decimal that is not in order. */
  static Rows rows() {
    Rows types = EveryType.rows(240, 1);
    List<Field> fields = new ArrayList<>(types.fields());
    fields.addAll(List.of(Field.of("name", ValueType.STRING), Field.decimal("number", 4, 1)));
    return Rows.of(
        fields,
        240,
        i ->
            Stream.concat(
                    types.values().get(i).stream(),
                    Stream.of("n" + i % 3, BigDecimal.valueOf(i * 7 % 240, 1)))
                .toArray());
  }

  @Test
  void version1GivesBackEveryValue() throws Exception {
    Rows expected = rows();
    try (PackedTable table =
        PackedTable.open(Path.of(getClass().getResource("golden-1.parquet").toURI()))) {
      table.verify();
      assertThat(table.fields()).isEqualTo(expected.fields());
      assertThat(table.learnedColumns()).contains("text", "double", "mixed", "stamp_tz");
      assertThat(table.properties()).isEqualTo(Map.of("origin", "golden"));
      assertThat(Rows.read(table.rows()).exact()).isEqualTo(expected.exact());
      for (List<Object> row : expected.values()) {
        assertThat(table.get("text", row.subList(row.size() - 2, row.size()).toArray()))
            .isEqualTo(row.get(0));
      }
    }
  }
}
