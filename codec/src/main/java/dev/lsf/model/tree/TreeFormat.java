package dev.lsf.model.tree;

import dev.lsf.io.AdaptiveBits;
import dev.lsf.io.ByteReader;
import dev.lsf.io.ByteWriter;
import dev.lsf.io.RangeDecoder;
import dev.lsf.io.RangeEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a {@link Tree}: its table of features, then its nodes in preorder as one
 * range-coded stream. The root has all labels. A node says whether it is split; if so, how, and
 * which of its labels each child has; if not, their weights. A node with one label is a leaf, and
 * takes no bits.
 */
final class TreeFormat {
  private static final int SIZE_CLASSES = 6;

  private final SplitCoder splits;
  private final LabelSetCoder labelSets = new LabelSetCoder();
  private final WeightsCoder weights = new WeightsCoder();
  private final AdaptiveBits branches = new AdaptiveBits(SIZE_CLASSES);

  private TreeFormat(SplitCoder splits) {
    this.splits = splits;
  }

  static byte[] write(Tree tree) {
    ByteWriter out = new ByteWriter();
    TreeFormat format = new TreeFormat(SplitCoder.writeTable(tree.root().splits(), out));
    out.writeBytes(format.new Writer(tree).write());
    return out.toByteArray();
  }

  static Tree read(byte[] stored, int labels) {
    ByteReader in = new ByteReader(stored);
    TreeFormat format = new TreeFormat(SplitCoder.readTable(in));
    Reader reader = format.new Reader(new RangeDecoder(in.readBytes(in.remaining())));
    return new Tree(reader.read(IntStream.range(0, labels).toArray(), null, 0), reader.leaves);
  }

  private static boolean maySplit(int[] labels, int depth) {
    return labels.length > 1 && depth < Node.MAX_DEPTH;
  }

  private static int sizeClass(int[] labels) {
    int size = labels.length;
    return size <= 4 ? size - 2 : size <= 8 ? 3 : size <= 32 ? 4 : 5;
  }

  private final class Writer {
    private final Node root;
    private final Iterator<LabelWeights> leaves;
    private final IdentityHashMap<Node, int[][]> childLabels = new IdentityHashMap<>();
    private final int[] allLabels;
    private final RangeEncoder out = new RangeEncoder();

    Writer(Tree tree) {
      root = tree.root();
      leaves = tree.leaves().iterator();
      allLabels = collect(root, tree.leaves().iterator());
    }

    private int[] collect(Node node, Iterator<LabelWeights> inOrder) {
      if (!(node instanceof Node.Branch branch)) {
        return inOrder.next().labels;
      }
      int[][] children = {collect(branch.first(), inOrder), collect(branch.second(), inOrder)};
      childLabels.put(node, children);
      return Arrays.stream(children).flatMapToInt(Arrays::stream).sorted().distinct().toArray();
    }

    byte[] write() {
      write(root, allLabels, null, 0);
      return out.finish();
    }

    private void write(Node node, int[] labels, @Nullable Split parent, int depth) {
      if (maySplit(labels, depth)) {
        out.writeBit(branches, sizeClass(labels), node instanceof Node.Branch);
      }
      if (!(node instanceof Node.Branch branch)) {
        weights.write(leaves.next(), out);
        return;
      }
      Split split = branch.split();
      int[][] children = Objects.requireNonNull(childLabels.get(node));
      splits.write(split, parent, out);
      labelSets.write(labels, children[0], children[1], split, out);
      for (int side = 0; side < 2; side++) {
        SplitCoder.Range before = splits.narrow(split, side == 1);
        write(side == 0 ? branch.first() : branch.second(), children[side], split, depth + 1);
        splits.restore(split, before);
      }
    }
  }

  private final class Reader {
    private final RangeDecoder in;
    private final List<LabelWeights> leaves = new ArrayList<>();

    Reader(RangeDecoder in) {
      this.in = in;
    }

    Node read(int[] labels, @Nullable Split parent, int depth) {
      if (!maySplit(labels, depth) || !in.readBit(branches, sizeClass(labels))) {
        leaves.add(weights.read(labels, in));
        return new Node.Leaf();
      }
      Split split = splits.read(parent, in);
      int[][] children = labelSets.read(labels, split, in);
      Node[] nodes = new Node[2];
      for (int side = 0; side < 2; side++) {
        SplitCoder.Range before = splits.narrow(split, side == 1);
        nodes[side] = read(children[side], split, depth + 1);
        splits.restore(split, before);
      }
      return new Node.Branch(split, nodes[0], nodes[1]);
    }
  }
}
