package io.hgjoin;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a program can rely on in a type, one line for each fact, so that an addition changes no
 * line. Its {@code main} prints the lines of the types that it is given.
 */
final class Signatures {
  private static final Pattern INTERNAL_TYPE = Pattern.compile("io\\.hgjoin\\.[a-z]");

  private Signatures() {}

  public static void main(String[] names) throws ClassNotFoundException {
    for (String name : names) {
      of(name).forEach(System.out::println);
    }
  }

  /** Each line is the type's name, a colon and a fact. */
  static List<String> of(String name) throws ClassNotFoundException {
    Class<?> type = Class.forName(name, false, Signatures.class.getClassLoader());
    Stream<String> facts = Modifier.isPublic(type.getModifiers()) ? facts(type) : Stream.empty();
    return Stream.concat(Stream.of("exists"), facts).map(fact -> name + ": " + fact).toList();
  }

  /** Outside the API, only what is public and needs no other internal type is a promise. */
  private static Stream<String> facts(Class<?> type) {
    boolean isApi = type.getPackageName().equals("io.hgjoin");
    int visible = isApi ? Modifier.PUBLIC | Modifier.PROTECTED : Modifier.PUBLIC;
    Stream<String> supertypes =
        supertypes(type)
            .map(Type::getTypeName)
            .filter(name -> isApi || name.startsWith("java."))
            .map(name -> "is a " + name);
    Stream<String> members =
        Stream.of(
                members(type.getDeclaredFields(), Field::toGenericString, visible),
                members(type.getDeclaredConstructors(), Constructor::toGenericString, visible),
                members(type.getDeclaredMethods(), Method::toGenericString, visible))
            .flatMap(lines -> lines)
            .map(line -> line.replace(type.getName() + ".", "").replace("synchronized ", ""))
            .filter(line -> isApi || !INTERNAL_TYPE.matcher(without(type, line)).find());
    return Stream.of(Stream.of(type.toGenericString()), supertypes.distinct(), members)
        .flatMap(Stream::sorted);
  }

  private static String without(Class<?> type, String line) {
    return line.replace(type.getName(), "");
  }

  private static <M extends Member> Stream<String> members(
      M[] members, Function<M, String> signature, int visible) {
    return Arrays.stream(members)
        .filter(member -> (member.getModifiers() & visible) != 0 && !member.isSynthetic())
        .map(signature);
  }

  private static Stream<Type> supertypes(Class<?> type) {
    Stream<Type> direct =
        Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()));
    Stream<Class<?>> parents =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
    return Stream.concat(direct, parents.flatMap(Signatures::supertypes))
        .filter(supertype -> !supertype.equals(Object.class));
  }
}
