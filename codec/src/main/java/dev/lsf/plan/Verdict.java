package dev.lsf.plan;

import dev.lsf.column.Options;
import java.util.List;

/** The one implementation of {@link ColumnPlan}, hidden so that it may gain components. */
record Verdict(
    String column,
    String reason,
    List<String> features,
    boolean usesKey,
    String model,
    long hostBytes,
    long estimatedBytes,
    double entropyBits,
    int distinctValues,
    Options options)
    implements ColumnPlan {}
