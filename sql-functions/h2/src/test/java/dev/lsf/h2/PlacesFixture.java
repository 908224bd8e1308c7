package dev.lsf.h2;

import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A database file with the plain tables {@code places} and {@code twin}. */
abstract class PlacesFixture {
  static final String COMPRESS_CITY =
      "CALL lsf_compress('places', 'city', 'model=tree; exclude=region')";

  @TempDir Path directory;
  Db db;

  @BeforeEach
  void open() throws SQLException {
    db = Db.inFile(directory, "").withPlaces();
  }

  @AfterEach
  void close() throws SQLException {
    db.close();
  }
}
