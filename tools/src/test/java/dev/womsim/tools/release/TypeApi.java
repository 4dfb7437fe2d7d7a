package dev.womsim.tools.release;

import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The promises of one type, after chapter 13 of the Java Language Specification. */
final class TypeApi {
  private final Class<?> type;
  private final String name;
  private final Promises promises;
  private final List<Constructor<?>> constructors;
  private final boolean extensible;

  private TypeApi(Class<?> type, Promises promises) {
    this.type = type;
    this.name = Signatures.of(type);
    this.promises = promises;
    this.constructors =
        Stream.of(type.getDeclaredConstructors()).filter(TypeApi::isVisible).toList();
    this.extensible =
        !Modifier.isFinal(type.getModifiers())
            && !type.isSealed()
            && (type.isInterface() || !constructors.isEmpty());
  }

  static void describe(Class<?> type, Promises promises) throws IllegalAccessException {
    if (isVisible(type)) {
      TypeApi api = new TypeApi(type, promises);
      api.declaration();
      api.subclasses();
      api.constructors.forEach(constructor -> api.call(constructor, "", false));
      api.methods();
      api.fields();
    }
  }

  private void declaration() {
    int modifiers = type.getModifiers();
    String kind = type.isInterface() ? "interface" : "class";
    String inner = type.isMemberClass() && !Modifier.isStatic(modifiers) ? "inner " : "";
    promises.promise(name + " is " + inner + kind + Signatures.bounds(type.getTypeParameters()));
    if (Modifier.isPublic(modifiers)) {
      promises.promise(name + " is public");
    }
    if (!Modifier.isAbstract(modifiers) && !constructors.isEmpty()) {
      promises.promise(name + " can be instantiated");
    }
    Inheritance.supertypes(type)
        .filter(above -> !above.equals(Object.class) && isVisible(Inheritance.raw(above)))
        .forEach(above -> promises.promise(name + " extends " + Signatures.of(above)));
    RecordComponent[] components = type.getRecordComponents();
    for (int i = 0; components != null && i < components.length; i++) {
      promises.promise(name + " has component " + i + " " + components[i].getName());
    }
  }

  private void subclasses() {
    if (extensible) {
      String promise = name + " can be extended";
      promises.promise(promise);
      for (Method method : Inheritance.abstractMethods(type)) {
        promises.demand(name + "." + Signatures.call(method) + " is abstract", promise);
      }
    }
  }

  private void methods() {
    for (Method method : Inheritance.methods(type)) {
      if (isVisible(method) && !Inheritance.isOfObject(method)) {
        int fixed = method.getModifiers() & (Modifier.STATIC | Modifier.FINAL);
        String result = " " + Signatures.of(method.getGenericReturnType());
        String promise = call(method, result, extensible && fixed == 0);
        if (isNullable(method.getAnnotatedReturnType())) {
          promises.demand(name + "." + Signatures.call(method) + " may return null", promise);
        }
      }
    }
  }

  /** Returns the promise that the member exists. */
  private String call(Executable member, String result, boolean overridable) {
    Consumer<String> note = noteFor(member);
    String call = name + "." + Signatures.call(member);
    String rest =
        Signatures.bounds(member.getTypeParameters())
            + result
            + Signatures.checkedExceptions(member);
    String promise = call + " is " + access(member) + rest;
    note.accept(promise);
    if (overridable) {
      note.accept(call + " can be overridden");
    } else {
      // An override could not stay protected, but nothing else minds wider access.
      promises.imply(promise.replace(" is public", " is protected"));
    }
    if (member.isVarArgs()) {
      note.accept(call + " takes any number of arguments");
    }
    AnnotatedType[] parameters = member.getAnnotatedParameterTypes();
    for (int i = 0; i < parameters.length; i++) {
      if (isNullable(parameters[i])) {
        note.accept(call + " takes null as argument " + i);
      }
    }
    return promise;
  }

  @SuppressWarnings("EnumOrdinal") // Programs may rely on the order of constants.
  private void fields() throws IllegalAccessException {
    List<Field> fields =
        Stream.concat(Stream.of(type), Inheritance.supertypes(type).map(Inheritance::raw))
            .flatMap(one -> Stream.of(one.getDeclaredFields()))
            .filter(TypeApi::isVisible)
            .toList();
    for (Field field : fields) {
      Consumer<String> note = noteFor(field);
      String its = name + "." + field.getName();
      String promise = its + " is " + access(field) + " " + Signatures.of(field.getGenericType());
      note.accept(promise);
      promises.imply(promise.replace(" is public", " is protected"));
      if (!Modifier.isFinal(field.getModifiers())) {
        note.accept(its + " can be assigned");
      } else if (field.getName().equals("FORMAT_VERSION")) {
        // It promises to be the format that is written, and so has to grow with that.
      } else if (isConstant(field) && field.trySetAccessible()) {
        Object value = field.get(null);
        note.accept(its + " = " + (value instanceof Enum<?> one ? "#" + one.ordinal() : value));
      }
    }
  }

  /** What comes from the JDK is promised by the supertype. */
  private Consumer<String> noteFor(Member member) {
    return member.getDeclaringClass().getName().startsWith("java.")
        ? promises::imply
        : promises::promise;
  }

  private static boolean isConstant(Field field) {
    return Modifier.isStatic(field.getModifiers())
        && (field.isEnumConstant()
            || field.getType().isPrimitive()
            || field.getType() == String.class);
  }

  private static String access(Member member) {
    return Modifier.toString(
        member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC));
  }

  private static boolean isNullable(AnnotatedType type) {
    return type.isAnnotationPresent(Nullable.class);
  }

  private static boolean isVisible(Member member) {
    return !member.isSynthetic() && isVisible(member.getModifiers());
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
