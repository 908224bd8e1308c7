package dev.lsf;

import static dev.lsf.Samples.row;
import static dev.lsf.Samples.table;

import dev.lsf.data.Table;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Random;

/** Seeded tables whose column "v" suits the dense models. They are the same on every JVM. */
public final class SmoothTables {
  private SmoothTables() {}

  /** The paper's gauss, with a column of noise. */
  public static Table gauss(int rows, double sigma) {
    Random random = new Random(1);
    return table(
        "x:FLOAT noise:FLOAT v:INTEGER",
        rows,
        i -> {
          int label = random.nextInt(8);
          return row(2 * label + sigma * random.nextGaussian(), random.nextDouble(), label);
        });
  }

  /** Four numbers and noise. The label is the side of a slanted plane, or of two such planes. */
  public static Table planes(int rows, int count) {
    Random random = new Random(2);
    return table(
        "a:FLOAT b:FLOAT c:FLOAT d:FLOAT noise:FLOAT v:BOOLEAN",
        rows,
        i -> {
          double a = random.nextGaussian();
          double b = random.nextGaussian();
          double c = random.nextGaussian();
          double d = random.nextGaussian();
          boolean first = a + b + c + d + 0.1 * random.nextGaussian() > 0;
          // The fourth column is skewed towards the first, which naive Bayes cannot express.
          return row(
              a, b, c, d + 3 * a, random.nextDouble(), first ^ (count > 1 && a - b + c - d > 0));
        });
  }

  /** Every kind of input: numbers, heavy tails, codes, flags, text, dates and nulls. */
  public static Table mixed(int rows) {
    Random random = new Random(3);
    return table(
        "x:FLOAT size:INTEGER code:INTEGER flag:INTEGER city:STRING day:DATE price:DECIMAL v:STRING",
        rows,
        i -> {
          int label = random.nextInt(6);
          return row(
              random.nextInt(12) < label ? null : label + 2 * random.nextGaussian(),
              1L << (2 * label + random.nextInt(20)),
              (label * 5 + random.nextInt(4)) % 7,
              random.nextInt(7) < label ? 1 : 0,
              "İzmir " + (label + random.nextInt(6)),
              LocalDate.ofEpochDay(19000 + 40L * label + (long) (90 * random.nextGaussian())),
              BigDecimal.valueOf(300L * label + (long) (700 * random.nextGaussian()), 2),
              label == 0 ? null : "kind " + label);
        });
  }
}
