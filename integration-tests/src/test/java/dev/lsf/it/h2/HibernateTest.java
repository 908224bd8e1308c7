package dev.lsf.it.h2;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.cfg.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HibernateTest {
  enum Size {
    SMALL,
    LARGE
  }

  @Entity(name = "Parcel")
  static class Parcel {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @Version int version;
    int zip;
    String city;

    @Enumerated(EnumType.STRING)
    Size size;

    String content() {
      return zip + " " + city + " " + size;
    }
  }

  private final Map<Long, String> expected = new HashMap<>();

  @Test
  void entityKeepsItsValuesThroughAPool(@TempDir Path directory) throws SQLException {
    try (HikariDataSource pool = pool(directory);
        SessionFactory factory = factory(pool, "create-only")) {
      insert(factory, 1000);
      try (Connection connection = pool.getConnection();
          Statement statement = connection.createStatement()) {
        statement.execute("RUNSCRIPT FROM 'classpath:lsf/install.sql'");
        statement.execute("CALL lsf_compress('parcel', 'city')");
        ResultSet outcome = statement.executeQuery("CALL lsf_compress('parcel', 'size')");
        assertThat(outcome.next()).isTrue();
        assertThat(outcome.getString("STATE")).isEqualTo("COMPRESSED");
      }
      insert(factory, 50);
      factory.inTransaction(
          session -> {
            for (long id = 1; id < 100; id += 3) {
              Parcel parcel = session.find(Parcel.class, id);
              parcel.city = id % 2 == 0 ? null : parcel.city;
              parcel.zip += 7;
              expected.put(id, parcel.content());
              session.remove(session.find(Parcel.class, id + 1));
              expected.remove(id + 1);
            }
          });
      assertThat(all(factory)).isEqualTo(expected);
    }
    try (HikariDataSource pool = pool(directory);
        SessionFactory factory = factory(pool, "validate")) {
      assertThat(all(factory)).isEqualTo(expected);
    }
  }

  private void insert(SessionFactory factory, int count) {
    factory.inTransaction(
        session -> {
          for (int i = 0; i < count; i++) {
            Parcel parcel = new Parcel();
            parcel.zip = i * 37 % 60;
            parcel.city = "City " + parcel.zip / 5;
            parcel.size = parcel.zip < 30 ? Size.SMALL : Size.LARGE;
            session.persist(parcel);
            expected.put(parcel.id, parcel.content());
          }
        });
  }

  private static Map<Long, String> all(SessionFactory factory) {
    return factory.fromTransaction(
        session ->
            session.createSelectionQuery("from Parcel", Parcel.class).list().stream()
                .collect(Collectors.toMap(parcel -> parcel.id, Parcel::content)));
  }

  private static HikariDataSource pool(Path directory) {
    HikariDataSource pool = new HikariDataSource();
    pool.setJdbcUrl("jdbc:h2:" + directory.resolve("db"));
    pool.setMaximumPoolSize(4);
    return pool;
  }

  private static SessionFactory factory(HikariDataSource pool, String schemaAction) {
    Configuration configuration = new Configuration().addAnnotatedClass(Parcel.class);
    configuration.getProperties().put(AvailableSettings.JAKARTA_NON_JTA_DATASOURCE, pool);
    return configuration
        .setProperty(AvailableSettings.HBM2DDL_AUTO, schemaAction)
        .buildSessionFactory();
  }
}
