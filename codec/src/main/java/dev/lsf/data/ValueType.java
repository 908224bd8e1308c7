package dev.lsf.data;

/**
 * The type of a column, and with it the Java class of its values. Any value may be {@code null}.
 * Values are equal only if they are the same in every respect: 1.0 is not 1.00, and 0.0 is not
 * -0.0.
 */
public enum ValueType {
  /** {@link String}. An enum constant is taken as its name. */
  STRING,
  /** {@link Long}. Integer, Short and Byte are widened. */
  INTEGER,
  /** {@link java.math.BigDecimal}, with its scale. */
  DECIMAL,
  /** {@link Double}, bit for bit. Float is widened. */
  FLOAT,
  /** {@link Boolean}. */
  BOOLEAN,
  /** {@link java.time.LocalDate}. */
  DATE,
  /** {@link java.time.LocalTime}. */
  TIME,
  /** {@link java.time.LocalDateTime}. */
  TIMESTAMP,
  /** {@link java.time.OffsetTime}, with its offset. */
  TIME_TZ,
  /** {@link java.time.OffsetDateTime}, with its offset. */
  TIMESTAMP_TZ,
  /** {@link java.util.UUID}. */
  UUID,
  /** {@code byte[]}. */
  BINARY
}
