package dev.womsim.tools.release;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a type has from all that it extends, so that a member may move up without a break. */
final class Inheritance {
  private Inheritance() {}

  static Stream<Type> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .flatMap(above -> Stream.concat(Stream.of(above), supertypes(raw(above))));
  }

  static Class<?> raw(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  /** Returns the methods that source code sees, each in its lowest declaration. */
  static Collection<Method> methods(Class<?> type) {
    return lowest(type, method -> !method.isSynthetic());
  }

  /** Returns those that a subclass must implement, even if it cannot see them. */
  static List<Method> abstractMethods(Class<?> type) {
    // A bridge implements a generic method, and Object those that an interface repeats.
    return lowest(type, method -> true).stream()
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .filter(method -> !type.isInterface() || !isOfObject(method))
        .toList();
  }

  static boolean isOfObject(Method method) {
    return Stream.of(Object.class.getMethods()).anyMatch(own -> key(own).equals(key(method)));
  }

  private static Collection<Method> lowest(Class<?> type, Predicate<Method> counted) {
    Map<String, Method> methods = new LinkedHashMap<>();
    Stream<Method> ofClasses =
        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
            .flatMap(one -> Stream.of(one.getDeclaredMethods()));
    Stream.concat(ofClasses, Stream.of(type.getMethods()))
        .filter(counted)
        .forEach(method -> methods.putIfAbsent(key(method), method));
    return methods.values();
  }

  private static String key(Method method) {
    return method.getName() + Arrays.toString(method.getParameterTypes());
  }
}
