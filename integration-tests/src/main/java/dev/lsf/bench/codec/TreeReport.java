package dev.lsf.bench.codec;

import dev.lsf.cli.input.CsvFile;
import dev.lsf.column.ColumnStats;
import dev.lsf.column.CompressedColumn;
import dev.lsf.column.Options;
import dev.lsf.data.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Prints where the bytes of a tree go, for columns of the real tables in the given folder. */
public final class TreeReport {
  private record Case(String table, String column, String options) {}

  private static final List<Case> CASES =
      List.of(
          new Case("covertype", "Cover_Type", "model=frequency"),
          new Case("covertype", "Cover_Type", "model=tree; use_key=false"),
          tree("covertype", "Cover_Type"),
          tree("kddcup99_10pct", "label"),
          new Case("spotify_114k", "track_genre", "model=tree; use_key=false; exclude=track_id"),
          tree("nycflights13", "dest"),
          tree("nycflights13", "carrier"),
          tree("online_retail", "Description"),
          tree("online_retail", "Country"),
          tree("wa_electric_vehicles", "Model"),
          tree("wa_electric_vehicles", "City"),
          tree("geonames_cities5000", "timezone"),
          tree("hotel_bookings", "market_segment"),
          tree("hotel_bookings", "assigned_room_type"),
          tree("adult", "education"),
          tree("adult", "relationship"),
          tree("us_zipcodes", "county"),
          tree("us_zipcodes", "city"));

  private TreeReport() {}

  private static Case tree(String table, String column) {
    return new Case(table, column, "model=tree");
  }

  public static void main(String[] args) throws IOException {
    System.out.println(
        "| Column | Options | Entropy | Bits a row | Model | Ribbons | Dictionary"
            + " | Ribbons / surprisal |\n|---|---|---|---|---|---|---|---|");
    for (String name : CASES.stream().map(Case::table).distinct().toList()) {
      Table table = CsvFile.readTable(Path.of(args[0], name + ".csv.xz"));
      CASES.stream().filter(one -> one.table.equals(name)).forEach(one -> report(table, one));
    }
  }

  private static void report(Table table, Case one) {
    ColumnStats stats =
        CompressedColumn.builder(table, one.column)
            .options(Options.parse(one.options))
            .build()
            .stats();
    double surprisal = stats.surprisalBits() * (double) stats.rows();
    System.out.printf(
        Locale.ROOT,
        "| %s.%s | %s | %.2f | %.4f | %d | %d | %d | %s |%n",
        one.table,
        one.column,
        one.options,
        stats.entropyBits(),
        stats.bitsPerRow(),
        stats.modelBytes(),
        stats.ribbonBytes(),
        stats.dictionaryBytes(),
        surprisal < 1000
            ? ""
            : String.format(Locale.ROOT, "%.3f", 8.0 * stats.ribbonBytes() / surprisal));
  }
}
