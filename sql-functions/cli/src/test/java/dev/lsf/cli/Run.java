package dev.lsf.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Random;
import java.util.stream.Stream;

/** What one command did. */
record Run(int status, String out, String err) {
  static Run lsf(Object... args) {
    return piping("", args);
  }

  static Run piping(String input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words = Stream.of(args).map(String::valueOf).toArray(String[]::new);
    int status = Lsf.run(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, words);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** A table whose second column follows from its first, as CSV. */
  static String orders(String header) {
    StringBuilder csv = new StringBuilder(header).append('\n');
    new Random(1)
        .ints(12_000, 0, 300)
        .forEach(zip -> csv.append(10_000 + zip).append(",Town ").append(zip / 10).append('\n'));
    return csv.toString();
  }

  /** Standard output, of a command that must have succeeded. */
  String ok() {
    assertThat(status).as(err).isZero();
    return out;
  }

  void failed(int expected, String... words) {
    assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
    assertThat(out).isEmpty();
    assertThat(status).as(err).isEqualTo(expected);
  }
}
