import java.lang.reflect.*;
import java.util.*;

/** Loads and verifies the named classes, and prints the annotations that reflection finds on them. */
public class Reflect {
  public static void main(String[] names) throws Exception {
    Set<String> lines = new TreeSet<>();
    for (String name : names) {
      Class<?> type = Class.forName(name);
      lines.add(describe(type, type.getAnnotatedSuperclass(), type.getAnnotatedInterfaces()));
      for (Field field : type.getDeclaredFields()) lines.add(describe(field, field.getAnnotatedType()));
      for (Executable method : type.getDeclaredMethods()) lines.add(describe(method));
      for (Executable constructor : type.getDeclaredConstructors()) lines.add(describe(constructor));
      if (type.isRecord()) {
        for (RecordComponent part : type.getRecordComponents()) lines.add(describe(part, part.getAnnotatedType()));
      }
    }
    lines.forEach(System.out::println);
  }

  static String describe(Executable code) {
    return describe(code, code.getAnnotatedReturnType(), code.getAnnotatedReceiverType(),
        code.getAnnotatedParameterTypes(), code.getParameterAnnotations(), code.getAnnotatedExceptionTypes());
  }

  static String describe(AnnotatedElement element, Object... parts) {
    return element + " " + Arrays.toString(element.getDeclaredAnnotations()) + " " + Arrays.deepToString(parts);
  }
}
