package dev.lsf.model;

import dev.lsf.io.ByteReader;
import dev.lsf.io.MalformedException;
import dev.lsf.model.tree.FrequencyModel;
import dev.lsf.model.tree.TreeModel;
import java.util.Locale;

/** The kinds of model, with the numbers that stand for them in a blob. */
public enum ModelKind {
  FREQUENCY(0),
  TREE(1);

  private final int code;

  ModelKind(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }

  /** The name in options and stats. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static ModelKind ofCode(int code) {
    for (ModelKind kind : values()) {
      if (kind.code == code) {
        return kind;
      }
    }
    throw new MalformedException("model kind " + code + " is unknown");
  }

  /** Reads a model of this kind over {@code labels} labels. */
  public Model read(ByteReader in, int labels) {
    return switch (this) {
      case FREQUENCY -> FrequencyModel.read(in, labels);
      case TREE -> TreeModel.read(in, labels);
    };
  }
}
