package dev.lsf.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options that steer the choice of a model.
 *
 * @param kind the kind asked for, or null for the one that stores smallest
 * @param layers an MLP's hidden layers, or none to leave them to the trainer
 */
public record ModelSettings(@Nullable ModelKind kind, Effort effort, List<Integer> layers) {
  /** How much time to spend on finding a small model. */
  public enum Effort {
    FAST,
    DEFAULT,
    MAX
  }
}
