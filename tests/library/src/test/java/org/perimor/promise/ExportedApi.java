package org.perimor.promise;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericDeclaration;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a program may rely on in the exported packages, one fact a line. A line starts with its type. Inherited members
 * are listed too, so that one may move to a supertype.
 */
final class ExportedApi {
    private static final List<String> MODULES =
            List.of("bundles/core", "bundles/io", "bundles/report", "tests/contracts");
    private static final Pattern NOT_API =
            Pattern.compile("\\.internal\\.|\\.io\\.(diagram|mapping)\\.|\\.report\\.plot\\.|package-info");
    private static final Pattern CLOSED = Pattern.compile("@noimplement|(?i:clients[ *]+do[ *]+not[ *]+implement)");
    private static final Pattern WELL_KNOWN_PACKAGE =
            Pattern.compile("java\\.(lang|util)\\.(?=[A-Z])|org\\.perimor\\.");

    final Contract contract = new Contract();

    ExportedApi() throws IOException, ClassNotFoundException {
        for (String module : MODULES) {
            Path sources = Release.CHECKOUT.resolve(module).resolve("src/main/java");
            for (Path source : Release.walk(sources)) {
                String name = sources.relativize(source).toString().replaceAll("[/\\\\]", ".");
                if (name.endsWith(".java") && !NOT_API.matcher(name).find()) {
                    String text = Files.readString(source).replaceAll("\\s+", " ");
                    add(
                            Class.forName(name.replaceFirst("\\.java$", "")),
                            CLOSED.matcher(text).find());
                }
            }
        }
    }

    private void add(Class<?> type, boolean isClosed) {
        if (!isVisible(type.getModifiers())) {
            return;
        }
        String name = brief(type.getName());
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class";
        contract.offer(name, kind + (type.getTypeParameters().length > 0 ? " " + parameters(type) : ""));
        boolean isOpen = !isClosed && canBeExtended(type);
        if (isOpen) {
            contract.offer(name, Contract.OPEN);
        }
        supertypes(type).forEach(parent -> contract.offer(name, "is a " + brief(parent.getTypeName())));
        for (Member member : members(type)) {
            int modifiers = member.getModifiers();
            contract.offer(name, signature(member));
            if (member instanceof Constructor<?> && !Modifier.isAbstract(type.getModifiers())) {
                contract.offer(name, "can be instantiated");
            }
            if (isOpen && member instanceof Method && Modifier.isAbstract(modifiers)) {
                contract.demand(name, signature(member));
            }
            if (isOpen && !type.isInterface() && member instanceof Method && !Modifier.isFinal(modifiers)) {
                contract.offer(name, "may override " + signature(member));
            }
        }
        Stream.of(type.getDeclaredClasses()).forEach(nested -> add(nested, false));
    }

    private static boolean canBeExtended(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors()).anyMatch(made -> isVisible(made.getModifiers())));
    }

    private static Set<Type> supertypes(Class<?> type) {
        Set<Type> all = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .collect(Collectors.toSet());
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(ExportedApi::isOurs)
                .forEach(parent -> all.addAll(supertypes(parent)));
        all.removeAll(List.of(Object.class, Record.class));
        all.removeIf(parent -> NOT_API.matcher(parent.getTypeName()).find());
        return all;
    }

    private static List<Member> members(Class<?> type) {
        var all = new ArrayList<Member>(List.of(type.getDeclaredConstructors()));
        Stream.of(type.getFields(), type.getDeclaredFields(), type.getMethods(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(member -> isOurs(member.getDeclaringClass()) || Modifier.isAbstract(member.getModifiers()))
                .forEach(all::add);
        Set<String> ofEveryObject = new TreeSet<>(
                Stream.of(Object.class.getMethods()).map(ExportedApi::signature).toList());
        all.removeIf(member ->
                member.isSynthetic() || !isVisible(member.getModifiers()) || ofEveryObject.contains(signature(member)));
        return all;
    }

    private static String signature(Member member) {
        String start = (Modifier.isProtected(member.getModifiers()) ? "protected " : "")
                + (Modifier.isStatic(member.getModifiers()) ? "static " : "");
        if (member instanceof Field field) {
            return start + field.getName() + ": " + names(field.getGenericType());
        }
        var code = (Executable) member;
        return start
                + (code.getTypeParameters().length > 0 ? parameters(code) + " " : "")
                + (code instanceof Method ? code.getName() : "new")
                + "(" + names(code.getGenericParameterTypes()) + (code.isVarArgs() ? "..." : "") + ")"
                + (code instanceof Method method ? ": " + names(method.getGenericReturnType()) : "")
                + (code.getExceptionTypes().length > 0 ? " throws " + names(code.getExceptionTypes()) : "");
    }

    private static String parameters(GenericDeclaration generic) {
        return Stream.of(generic.getTypeParameters())
                .map(variable -> variable.getName() + " extends " + names(variable.getBounds()))
                .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String names(Type... types) {
        return brief(Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", ")));
    }

    private static String brief(String names) {
        return WELL_KNOWN_PACKAGE.matcher(names).replaceAll("");
    }

    private static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("org.perimor.");
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
