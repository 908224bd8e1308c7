package dev.lsf.model;

import dev.lsf.coding.Codewords;
import dev.lsf.io.ByteWriter;
import dev.lsf.io.Workers;
import java.util.List;

/**
 * A model with the codewords that it gives all rows: everything but the ribbons' construction.
 *
 * @param surprisal of all rows, in bits
 * @param expectedBytes of the model and the ribbons together: what models compete on
 */
public record Encoding(
    Model model, List<Codewords> codewords, double surprisal, double expectedBytes) {
  private static final double RIBBON_OVERHEAD = 1.006;

  private record Chunk(Codewords codewords, double surprisal, double bits) {}

  public static Encoding of(Model model, TrainingSet data, Workers workers) {
    Model.Encoder encoder = model.encoder(data);
    workers.begin("encoding", data.size());
    List<Chunk> chunks =
        workers.mapChunks(
            data.size(),
            (from, to) -> {
              Codewords codewords = new Codewords();
              double surprisal = encoder.encode(from, to, codewords);
              return new Chunk(codewords, surprisal, codewords.expectedBits());
            });
    double surprisal = 0;
    double bits = 0;
    for (Chunk chunk : chunks) {
      surprisal += chunk.surprisal;
      bits += chunk.bits;
    }
    ByteWriter stored = new ByteWriter();
    model.write(stored);
    List<Codewords> codewords = chunks.stream().map(Chunk::codewords).toList();
    return new Encoding(
        model, codewords, surprisal, stored.size() + bits * RIBBON_OVERHEAD / Byte.SIZE);
  }
}
