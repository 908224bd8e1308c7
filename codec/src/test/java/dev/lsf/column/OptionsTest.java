package dev.lsf.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  @Test
  void caseAndSpacesDoNotMatter() {
    Options options = Options.parse(" MODEL = Tree ;use_key=FALSE; exclude= a b , \"c,;\" ;");
    assertThat(options.model()).isEqualTo("tree");
    assertThat(options.effort()).isEqualTo("default");
    assertThat(options.useKey()).isFalse();
    assertThat(options.exclude()).containsExactly("a b", "c,;");
    assertThat(options.features()).isEmpty();
  }

  @Test
  void anyNameSurvivesTheStringForm() {
    List<String> names = List.of("", " a", "x\"; model=mlp", "VIN (1-10)", "é,=");
    Options options = Options.parse("seed=-4").withFeatures(names).withUseKey(false);
    assertThat(Options.parse(options.toString())).isEqualTo(options);
    assertThat(Options.parse(options.toString()).features()).contains(names);
    assertThat(Options.parse("features=").features()).contains(List.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          modle=tree      | "modle"; the options are model, features, exclude, use_key, effort, layers, seed
          model=forest    | unknown model "forest"; it may be auto, frequency, tree
          use_key=no      | it may be true, false
          effort          | option effort needs a value
          seed=1;seed=2   | option seed is given twice
          seed=x          | "x", which is not a whole number
          layers=50,0     | from 1 to 1024
          layers=         | such as layers=50,50
          features="a     | a quote is not closed
          """)
  void mistakesAreNamed(String text, String message) {
    assertThatThrownBy(() -> Options.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }
}
