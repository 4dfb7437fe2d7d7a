package dev.womsim.tools.release;

import java.lang.reflect.Executable;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Types and methods as text. Type variables go by their places, since their names are free. */
final class Signatures {
  private Signatures() {}

  static String of(Type type) {
    if (type instanceof ParameterizedType generic) {
      return of(generic.getRawType()) + "<" + all(generic.getActualTypeArguments(), ", ") + ">";
    } else if (type instanceof GenericArrayType array) {
      return of(array.getGenericComponentType()) + "[]";
    } else if (type instanceof WildcardType wildcard) {
      return wildcard.getLowerBounds().length > 0
          ? "? super " + all(wildcard.getLowerBounds(), " & ")
          : "? extends " + all(wildcard.getUpperBounds(), " & ");
    } else if (type instanceof TypeVariable<?> variable) {
      return (variable.getGenericDeclaration() instanceof Class ? "T" : "M")
          + List.of(variable.getGenericDeclaration().getTypeParameters()).indexOf(variable);
    }
    return type.getTypeName().replaceFirst("^(dev\\.womsim\\.|java\\.lang\\.(?=[A-Z]))", "");
  }

  /** Returns the name and the parameters, which tell overloads apart. */
  static String call(Executable member) {
    return (member instanceof Method ? member.getName() : "new")
        + "("
        + all(member.getGenericParameterTypes(), ", ")
        + ")";
  }

  static String bounds(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(variable -> of(variable) + " extends " + all(variable.getBounds(), " & "))
            .collect(Collectors.joining(", ", " <", ">"));
  }

  /** One fewer breaks a program too: its catch clause, or its override, no longer compiles. */
  static String checkedExceptions(Executable member) {
    return Stream.of(member.getGenericExceptionTypes())
        .filter(type -> !(type instanceof Class<?> thrown && isUnchecked(thrown)))
        .map(type -> " throws " + of(type))
        .sorted()
        .collect(Collectors.joining());
  }

  private static boolean isUnchecked(Class<?> thrown) {
    return RuntimeException.class.isAssignableFrom(thrown) || Error.class.isAssignableFrom(thrown);
  }

  private static String all(Type[] types, String separator) {
    return Stream.of(types).map(Signatures::of).collect(Collectors.joining(separator));
  }
}
