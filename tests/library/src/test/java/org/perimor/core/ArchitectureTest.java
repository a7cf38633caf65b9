package org.perimor.core;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final List<String> LAYERS =
            List.of("linalg", "model", "transform", "gramian", "analysis", "bound", "reduction", "example");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.perimor.core", "org.perimor.io", "org.perimor.report", "org.perimor.cli");

    @Test
    void eachPackageOfTheCoreUsesOnlyThoseBeforeIt() {
        for (int i = 0; i + 1 < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(pattern(LAYERS.get(i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(LAYERS.stream()
                            .skip(i + 1)
                            .map(ArchitectureTest::pattern)
                            .toArray(String[]::new))
                    .check(PRODUCT);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"core", "io", "report"})
    void noBundleUsesTheInternalsOfAnother(String bundle) {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.perimor." + bundle + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.perimor." + bundle + "..internal..")
                .check(PRODUCT);
    }

    /**
     * Internals implement the exported interfaces and use the exported values, but never call back into an entry point.
     */
    @Test
    void noInternalClassUsesTheEntryPointsOfItsOwnLayer() {
        for (String layer : LAYERS) {
            noClasses()
                    .that()
                    .resideInAPackage("org.perimor.core." + layer + ".internal..")
                    .should()
                    .dependOnClassesThat()
                    .haveNameMatching(
                            "org.perimor.core." + layer + ".(Reducer|Realizations|HankelValues|Overview|Norms|"
                                    + "Simulation|FrequencyResponse|Pencil|Lifting|TableBounds|Examples)")
                    .check(PRODUCT);
        }
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.perimor.cli..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(PRODUCT);
    }

    @Test
    void exportedMethodsShowNoInternalType() {
        List<String> leaks = PRODUCT.stream()
                .filter(type -> isExported(type))
                .flatMap(type -> type.getMethods().stream())
                .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(ArchitectureTest::showsInternalType)
                .map(JavaMember::getFullName)
                .toList();
        assertEquals(List.of(), leaks);
    }

    private static boolean showsInternalType(JavaMethod method) {
        return method.getAllInvolvedRawTypes().stream()
                .anyMatch(type -> type.getPackageName().contains(".internal"));
    }

    private static boolean isExported(JavaClass type) {
        return !type.getPackageName().contains(".internal")
                && type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isExported).orElse(true);
    }

    private static String pattern(String layer) {
        return "org.perimor.core." + layer + "..";
    }
}
