package dev.lsf.coding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lsf.io.Hashes;
import dev.lsf.io.Workers;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class FilterTrickTest {
  @Property(seed = "4", tries = 100)
  void everyLabelComesBackWhateverTheWeights(
      @ForAll @Size(min = 1, max = 60) List<@IntRange(max = 42) Integer> exponents) {
    int[] labels = IntStream.range(0, exponents.size()).map(i -> 3 * i + 1).toArray();
    CodeTree code = new CodeTree(labels, exponents.stream().mapToLong(e -> 1L << e).toArray());
    FilterTrick trick = new FilterTrick(code, labels);
    Codewords codewords = new Codewords();
    for (int key = 0; key < 200; key++) {
      trick.encode(labels[key % labels.length], codewords);
    }
    WeightedRelativeMembership decisions =
        Workers.run(w -> WeightedRelativeMembership.build(List.of(codewords), Hashes::mix, w));
    FirstGroupsTable table = new FirstGroupsTable(code);
    for (int key = 0; key < 200; key++) {
      assertThat(table.decode(Hashes.mix(key), decisions)).isEqualTo(labels[key % labels.length]);
      assertThat(FilterTrick.decode(code, Hashes.mix(key), decisions))
          .isEqualTo(labels[key % labels.length]);
      assertThat(labels).contains(FilterTrick.decode(code, Hashes.mix(~key), decisions));
    }
  }

  /** The paper's second example, where a prefix code alone takes 1.5 bits. */
  @Example
  void aSkewedDecisionBelowTheRootIsNearlyFree() {
    int[] labels = {0, 1, 2};
    long[] counts = {4096, 4096, 1};
    double bits = new CodeTree(labels, counts).expectedBits(labels, counts);
    assertThat(bits).isEqualTo(8193 + 13 + 1);
  }
}
