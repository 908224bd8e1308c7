package dev.lsf.data;

import static dev.lsf.Samples.awkwardValues;
import static dev.lsf.Samples.row;
import static dev.lsf.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lsf.data.internal.Values;
import dev.lsf.io.Hashes;
import java.time.DayOfWeek;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TableTest {
  @ParameterizedTest
  @EnumSource
  void awkwardValuesComeBackExactly(ValueType type) {
    List<Object> values = awkwardValues(type);
    Table table = table("v:" + type, 4097, i -> row(values.get(i % values.size())));
    assertThat(IntStream.range(0, 4097))
        .allMatch(i -> Values.same(table.get(i, 0), values.get(i % values.size())));
  }

  @Test
  void everyWidthOfIntegerAndManyDistinctStringsComeBack() {
    int rows = 64 * 4096 + 5;
    Table table = table("n:INTEGER s:STRING", rows, i -> row(Hashes.mix(i) >> (i / 4096), "s" + i));
    assertThat(IntStream.range(0, rows))
        .allMatch(i -> table.row(i).getLong(0) == Hashes.mix(i) >> (i / 4096))
        .allMatch(i -> ("s" + i).equals(table.get(i, 1)));
  }

  @Test
  void narrowNumbersAndEnumsAreWidened() {
    Table table =
        table("n:INTEGER f:FLOAT s:STRING", 1, i -> row((short) 7, 0.5f, DayOfWeek.MONDAY));
    assertThat(List.of(table.get(0, 0), table.get(0, 1), table.get(0, 2)))
        .containsExactly(7L, 0.5, "MONDAY");
  }

  @Test
  void binaryValuesAreNotShared() {
    byte[] bytes = {1};
    Table table = table("b:BINARY", 1, i -> row((Object) bytes));
    bytes[0] = 2;
    ((byte[]) table.get(0, 0))[0] = 3;
    assertThat((byte[]) table.get(0, 0)).containsExactly(1);
  }

  @Test
  void aBadRowIsNamedAndAddsNothing() {
    Table.Builder builder =
        Table.builder(List.of(new Column("a", ValueType.STRING), new Column("b", ValueType.DATE)));
    assertThatThrownBy(() -> builder.add("lost", 1.5))
        .hasMessage("row 1 has a java.lang.Double in the DATE column \"b\"");
    assertThatThrownBy(() -> builder.add("one")).hasMessage("row 1 has 1 values, not 2");
    Table table = builder.add("kept", null).build();
    assertThat(table.size()).isEqualTo(1);
    assertThat(table.get(0, 0)).isEqualTo("kept");
  }

  @Test
  void namesMatchExactlyOrElseInAnyCase() {
    Table table = table("ab:DATE AB:DATE City:DATE", 0, i -> null);
    assertThat(table.indexOf("AB")).isEqualTo(1);
    assertThat(table.indexOf("CITY")).isEqualTo(2);
    assertThatThrownBy(() -> table.indexOf("Ab")).hasMessageStartingWith("ambiguous column \"Ab\"");
    assertThatThrownBy(() -> table.indexOf("x"))
        .hasMessage("unknown column \"x\"; the columns are ab, AB, City");
  }
}
