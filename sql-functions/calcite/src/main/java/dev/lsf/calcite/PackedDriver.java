package dev.lsf.calcite;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.Handler;
import org.apache.calcite.avatica.HandlerImpl;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.jdbc.CalciteFactory;
import org.apache.calcite.jdbc.CalciteJdbc41Factory;
import org.apache.calcite.jdbc.Driver;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;

/** Opens a Calcite connection whose defaults cannot alter a value, and which owns its files. */
final class PackedDriver {
  private static final String SCHEMA = "PUBLIC";

  private PackedDriver() {}

  static Connection open(PackedSchema schema) throws SQLException {
    Driver driver =
        new Driver() {
          @Override
          protected Handler createHandler() {
            return new HandlerImpl() {
              @Override
              public void onConnectionClose(AvaticaConnection connection) {
                schema.close();
              }
            };
          }
        };
    Properties settings = new Properties();
    settings.setProperty("caseSensitive", String.valueOf(schema.needsExactCase()));
    settings.setProperty("conformance", "LENIENT");

    CalciteFactory factory = new CalciteJdbc41Factory();
    CalciteConnection connection =
        factory
            .newConnection(
                driver, factory, Driver.CONNECT_STRING_PREFIX, settings, null, new UnicodeTypes())
            .unwrap(CalciteConnection.class);
    connection.getRootSchema().add(SCHEMA, schema);
    connection.setSchema(SCHEMA);
    LsfCalcite.installFunctions(connection.getRootSchema());
    return connection;
  }

  /** Calcite's own default refuses literals outside Latin-1. */
  private static final class UnicodeTypes extends JavaTypeFactoryImpl {
    UnicodeTypes() {
      super(new WideTypeSystem());
    }

    @Override
    public Charset getDefaultCharset() {
      return UTF_8;
    }
  }
}
