package dev.lsf.plan;

import dev.lsf.column.Options;
import dev.lsf.data.Table;
import dev.lsf.data.internal.Feature;
import dev.lsf.data.internal.Labels;
import dev.lsf.data.internal.Sampling;
import dev.lsf.data.internal.ValueDictionary;
import dev.lsf.io.Workers;
import dev.lsf.model.tree.TreeSizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of a {@link Planner}: estimate each column, order them, and bound the chains. */
final class Planning {
  /** Sampled rows times candidates times columns: about the work of estimating each column once. */
  private static final Map<String, Long> BUDGETS =
      Map.of("fast", 1L << 23, "default", 1L << 25, "max", 1L << 28);

  private static final int MIN_SAMPLE = 1 << 13;
  private static final int MAX_SAMPLE = 1 << 19;

  /** Above this share of distinct values a column is no category, and is not tried. */
  private static final double MOSTLY_DISTINCT = 0.9;

  private static final String TOO_MANY = "it has more than 1,000,000 distinct values";

  /**
   * @param candidates each one's cost in the host, by position
   * @param usable the columns that may be features
   */
  record Request(
      Table table,
      long rows,
      List<Integer> key,
      Map<Integer, Long> candidates,
      Set<Integer> usable,
      Dependencies dependencies,
      Options options) {}

  private final Request request;
  private final Table table;
  private final Workers workers;
  private final int[] sample;

  /** By column, with the row number last. */
  private final List<Feature> features;

  private final TreeSizer sizer;

  /** The columns left alone. */
  private final Map<Integer, ColumnPlan> refused = new TreeMap<>();

  Planning(Request request, Workers workers) {
    this.request = request;
    this.table = request.table;
    this.workers = workers;
    int columns = table.columns().size();
    long budget = BUDGETS.getOrDefault(request.options.effort(), 0L);
    long limit = budget / Math.max(1L, (long) columns * request.candidates.size());
    sample =
        Sampling.rows(table.size(), (int) Math.max(MIN_SAMPLE, Math.min(MAX_SAMPLE, limit)), 0);
    workers.begin("sampling", 1);
    features = new ArrayList<>(workers.map(columns, column -> Feature.fit(table, column, sample)));
    features.add(Feature.key());
    sizer = new TreeSizer(table, features, sample, workers);
  }

  List<ColumnPlan> run() {
    List<Integer> columns = List.copyOf(request.candidates.keySet());
    workers.begin("estimating columns", 2L * columns.size() * table.size());
    List<Target> targets = new ArrayList<>();
    workers.map(columns.size(), i -> examine(columns.get(i))).forEach(targets::addAll);
    workers.begin("choosing features", 1);
    List<ColumnPlan> plans = new ArrayList<>();
    for (Target target : Ordering.of(targets, this::allowed)) {
      if (!boundChain(target)) {
        refuse(target, "reading the columns that it predicts would take too many decodes");
      } else if (target.pays()) {
        request.dependencies.add(target.column, positions(target.features()));
        plans.add(verdict(target, ""));
      }
    }
    for (Target target : targets) {
      if (!target.pays()) {
        refuse(
            target,
            "it would not shrink by a twentieth: about "
                + target.bytes()
                + " bytes compressed, "
                + target.hostBytes
                + " now");
      }
    }
    plans.addAll(refused.values());
    return List.copyOf(plans);
  }

  /** The column with its first estimate, or nothing if it cannot be compressed at all. */
  private List<Target> examine(int column) {
    long hostBytes = request.candidates.getOrDefault(column, 0L);
    int distinct = sizer.distinct(features.get(column));
    String reason = obstacle(column, distinct);
    Labels labels = reason.isEmpty() ? labelsUnlessTooMany(column) : null;
    double growth = labels == null ? 1 : dictionaryGrowth(labels);

    if (labels == null || growth * labels.distinct() > ValueDictionary.MAX_SIZE) {
      double entropy = sizer.entropy(features.get(column));
      Verdict verdict =
          new Verdict(
              name(column),
              reason.isEmpty() ? TOO_MANY : reason,
              List.of(),
              false,
              "frequency",
              hostBytes,
              hostBytes,
              entropy,
              distinct,
              request.options);
      synchronized (refused) {
        refused.put(column, verdict);
      }
      return List.of();
    }
    Target target = new Target(column, hostBytes, labels, growth, sizer, request.rows);
    target.estimate(allowed(column));
    workers.advance(table.size());
    return List.of(target);
  }

  private String obstacle(int column, int distinctInSample) {
    if (request.key.contains(column)) {
      return "it is part of the key";
    }
    if (table.size() == 0) {
      return "the table has no rows";
    }
    return distinctInSample > 1 && distinctInSample > MOSTLY_DISTINCT * sample.length
        ? "nearly all of its values are different"
        : "";
  }

  private @Nullable Labels labelsUnlessTooMany(int column) {
    try {
      return Labels.of(table, column, workers);
    } catch (IllegalArgumentException tooMany) {
      return null;
    }
  }

  /** By Good and Turing, values grow as the power of the rows that is the share met only once. */
  private double dictionaryGrowth(Labels labels) {
    long once = IntStream.range(0, labels.distinct()).filter(i -> labels.count(i) == 1).count();
    // That share falls as rows are added; half of it is about its mean on the way.
    return StrictMath.pow((double) request.rows / table.size(), 0.5 * once / labels.distinct());
  }

  private List<Feature> allowed(int column) {
    return features.stream()
        .filter(feature -> request.usable.contains(feature.column()))
        .filter(feature -> !request.dependencies.needs(feature.column(), column))
        .toList();
  }

  /**
   * Keeps the most useful features that the bound on decodes allows; false if even none is too
   * many.
   */
  private boolean boundChain(Target target) {
    List<Feature> kept = new ArrayList<>();
    for (Feature feature : target.features()) {
      kept.add(feature);
      if (!request.dependencies.allows(target.column, positions(kept))) {
        kept.remove(feature);
      }
    }
    if (kept.size() < target.features().size()) {
      target.estimate(kept);
    }
    return request.dependencies.allows(target.column, positions(target.features()));
  }

  private void refuse(Target target, String reason) {
    refused.put(target.column, verdict(target, reason));
  }

  private Verdict verdict(Target target, String reason) {
    List<String> names =
        positions(target.features()).stream()
            .filter(column -> column != Feature.KEY_COLUMN && !request.key.contains(column))
            .map(this::name)
            .toList();
    boolean usesKey = names.size() < target.features().size();
    return new Verdict(
        name(target.column),
        reason,
        names,
        usesKey,
        target.features().isEmpty() ? "frequency" : "tree",
        target.hostBytes,
        target.bytes(),
        target.labels.entropy(),
        target.labels.distinct(),
        request.options.withFeatures(names).withExclude(List.of()).withUseKey(usesKey));
  }

  private static List<Integer> positions(List<Feature> features) {
    return features.stream().map(Feature::column).toList();
  }

  private String name(int column) {
    return table.columns().get(column).name();
  }
}
