package dev.lsf.it.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is public stays so for ever. This makes each addition deliberate, and a break visible. */
class PublicApiTest {
  private static final Set<String> PACKAGES =
      Set.of(
          "dev.lsf.data",
          "dev.lsf.column",
          "dev.lsf.plan",
          "dev.lsf.h2",
          "dev.lsf.parquet",
          "dev.lsf.calcite");

  @Test
  void theApiIsTheListedOne() throws IOException {
    List<String> api =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages(PACKAGES)
                .stream()
                .filter(type -> PACKAGES.contains(type.getPackageName()))
                .map(JavaClass::reflect)
                .filter(PublicApiTest::isPublic)
                .flatMap(PublicApiTest::signatures)
                .map(line -> line.replaceAll("\\b(public |java\\.lang\\.|java\\.util\\.)", ""))
                .toList();
    Path found = Files.write(Path.of("target", "public-api.txt"), api.stream().sorted().toList());
    assertThat(api)
        .as("the public API, as written to %s", found)
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Path.of("src", "test", "resources", "public-api.txt")));
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static Stream<String> signatures(Class<?> type) {
    return Stream.concat(
        Stream.of(type.toString()),
        Stream.<Member[]>of(
                type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
            .flatMap(Arrays::stream)
            .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
            .map(
                member ->
                    member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString()));
  }
}
