package dev.lsf.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lsf.data.ValueType;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderTest {
  @TempDir Path folder;

  private void part(String name, Field value, long firstKey, String[] key, Object... values)
      throws IOException {
    Rows.of(
            List.of(Field.integer("k", 64), value),
            values.length,
            i -> new Object[] {firstKey + i, values[i]})
        .packer()
        .key(key)
        .pack(folder.resolve(name));
  }

  @Test
  void partsWidenToOneTableAndNumberTheirRowsOn() throws IOException {
    part("b.parquet", Field.decimal("v", 3, 2), 0, new String[0], new BigDecimal("1.25"));
    part("a.parquet", Field.decimal("v", 3, 0).notNull(), 0, new String[0], new BigDecimal("500"));
    part("ab.parquet", Field.decimal("v", 1, 0), 0, new String[0]);
    Files.writeString(folder.resolve("notes.txt"), "not a table");
    try (PackedTable table = PackedTable.open(folder)) {
      assertThat(table.fields().get(1)).isEqualTo(Field.decimal("v", 5, 2));
      assertThat(List.of(table.get("v", 1), table.get("v", 2)))
          .containsExactly(new BigDecimal("500"), new BigDecimal("1.25"));
    }
  }

  @Test
  void keyInTwoPartsIsAnErrorRatherThanEitherValue() throws IOException {
    Field value = Field.of("v", ValueType.STRING);
    part("a.parquet", value, 1, new String[] {"k"}, "one", "two");
    part("b.parquet", value, 2, new String[] {"k"}, "zwei", "drei");
    try (PackedTable table = PackedTable.open(folder)) {
      assertThat(table.isKeyKnownUnique()).isFalse();
      assertThat(table.get("v", 3)).isEqualTo("drei");
      assertThatThrownBy(() -> table.get("v", 2))
          .hasMessageContainingAll("key 2", "a.parquet", "b.parquet");
      assertThatThrownBy(table::verify).hasMessageContaining("key 2");
    }
  }

  @Test
  void partsWithOtherColumnsAreRefused() throws IOException {
    assertThatThrownBy(() -> PackedTable.open(folder)).hasMessageContaining("no .parquet files");
    part("a.parquet", Field.of("v", ValueType.STRING), 1, new String[0], "one");
    part("b.parquet", Field.of("v", ValueType.BOOLEAN), 1, new String[0], true);
    assertThatThrownBy(() -> PackedTable.open(folder))
        .hasMessageContainingAll("a.parquet", "b.parquet", "differ");
  }
}
