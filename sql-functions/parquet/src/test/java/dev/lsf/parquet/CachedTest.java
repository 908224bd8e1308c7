package dev.lsf.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lsf.column.Options;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CachedTest {
  @Test
  void staysWithinItsBudgetAndKeepsWhatIsUsed() {
    Object owner = new Object();
    AtomicInteger loads = new AtomicInteger();
    Cached<Integer> hot = new Cached<>(owner, loads::incrementAndGet, value -> Cached.CAPACITY / 4);
    hot.get();
    for (int i = 0; i < 20; i++) {
      assertThat(hot.get()).isEqualTo(1);
      assertThat(new Cached<>(owner, () -> "cold", value -> Cached.CAPACITY / 4).get())
          .isEqualTo("cold");
      assertThat(Cached.heldBytes()).isLessThanOrEqualTo(Cached.CAPACITY);
    }
    Cached.dropAll(owner);
    assertThat(hot.get()).isEqualTo(2);
    Cached.dropAll(owner);
  }

  @Test
  void threadsReadRightValuesWhileTheirPagesAreEvicted(@TempDir Path folder) throws IOException {
    Rows rows = Rows.shops(2000);
    Path file = folder.resolve("t.parquet");
    rows.packer()
        .key("id")
        .learn("city")
        .options(Options.parse("model=tree"))
        .segmentRows(500)
        .pack(file);
    try (PackedTable table = PackedTable.open(file)) {
      rows.values().parallelStream()
          .forEach(
              row -> {
                if ((Long) row.get(0) % 50 == 0) {
                  new Cached<>(table, () -> "everything", value -> Cached.CAPACITY).get();
                }
                try {
                  assertThat(table.get("city", row.get(0))).isEqualTo(row.get(2));
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
      Cached.dropAll(table);
    }
  }
}
