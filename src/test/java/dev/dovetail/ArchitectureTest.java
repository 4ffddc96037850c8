package dev.dovetail;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.dovetail.internal.boxes.Ticket;
import dev.dovetail.internal.index.Bisection;
import dev.dovetail.internal.interval.Enclosure;
import dev.dovetail.internal.interval.Lanes;
import dev.dovetail.internal.interval.Rounding;
import dev.dovetail.internal.parallel.Memory;
import dev.dovetail.internal.parallel.Stop;
import dev.dovetail.internal.search.state.Certificate;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Dependencies run one way, and the API neither leaks nor is bypassed. */
class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.dovetail");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void theCommandLineUsesOnlyTheApi() {
        noClasses()
                .that()
                .resideInAnyPackage("..cli", "..report")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("dev.dovetail.internal..")
                        .and(DescribedPredicate.not(
                                JavaClass.Predicates.resideInAnyPackage("..cli", "..report", "..text"))))
                .check(SOURCE);
    }

    /**
     * Whatever holds a bound or a box is out of the heuristics' sight, but for the views that they declare themselves.
     */
    @Test
    void theHeuristicsCannotReachABound() {
        noClasses()
                .that()
                .resideInAPackage("..search.choose")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("dev.dovetail..")
                        .and(DescribedPredicate.not(JavaClass.Predicates.resideInAPackage("..search.choose")))
                        .and(DescribedPredicate.not(JavaClass.Predicates.belongToAnyOf(
                                Ticket.class,
                                Bisection.class,
                                Rounding.class,
                                Enclosure.class,
                                Lanes.class,
                                Memory.class,
                                Stop.class))))
                .check(SOURCE);
        noClasses()
                .that()
                .resideInAnyPackage("..upper", "..feasible", "..grid")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..search..")
                .check(SOURCE);
    }

    @Test
    void onlyTheProofsWriteToACertificate() {
        Set<String> readers = Set.of("lower", "upper", "witness", "floor", "gap", "sum");
        Set<String> writers = SOURCE.get(Certificate.class).getMethods().stream()
                .filter(method -> !readers.contains(method.getName()))
                .flatMap(method -> method.getAccessesToSelf().stream())
                .map(access -> access.getOriginOwner().getSimpleName())
                .collect(Collectors.toSet());
        assertEquals(
                Set.of(
                        "Certificate",
                        "Sweeps",
                        "Presolver",
                        "PointCheck",
                        "FeasibleCheck",
                        "Restricted",
                        "TreeSearch",
                        "Companion",
                        "CutSearch",
                        "SegmentSearch",
                        "Run"),
                writers);
    }

    /** A line may be added to that file in a release, but never changed or removed. */
    @Test
    void thePublicApiIsTheListedOne() throws IOException {
        List<String> api = SOURCE.stream()
                .map(JavaClass::reflect)
                .filter(type -> type.getPackageName().equals("dev.dovetail") && Modifier.isPublic(type.getModifiers()))
                .flatMap(type -> Stream.of(
                                Arrays.stream(type.getConstructors()).map(member -> member.toGenericString()),
                                Arrays.stream(type.getMethods())
                                        .filter(member -> member.getDeclaringClass() == type)
                                        .map(member -> member.toGenericString()),
                                Arrays.stream(type.getFields()).map(member -> member.toGenericString()))
                        .flatMap(members -> members))
                .map(line -> line.replaceAll("public |java\\.[a-z.]+|dev\\.dovetail\\.", ""))
                .distinct()
                .sorted()
                .toList();
        Files.write(Path.of("target", "public-api.txt"), api);
        assertEquals(
                Files.readAllLines(Path.of("src", "test", "resources", "public-api.txt")),
                api,
                "target/public-api.txt has the new list");
        assertTrue(api.stream().noneMatch(line -> line.contains("internal")));
    }

    @Test
    void noPublicClassPrintsAsAHash() throws NoSuchMethodException {
        for (JavaClass type : SOURCE) {
            boolean made = !type.isInterface() && !type.getSimpleName().equals("Solver");
            if (made
                    && type.getPackageName().equals("dev.dovetail")
                    && Modifier.isPublic(type.reflect().getModifiers())) {
                assertNotEquals(
                        Object.class, type.reflect().getMethod("toString").getDeclaringClass(), type.getName());
            }
        }
    }
}
