package harness;

import java.lang.reflect.*;
import java.util.*;

/**
 * Calls the public methods of random classes with many inputs. For each place that was reached it prints the claims that
 * were put to the test, with a "!" before those that a run refuted: {@code p7.Base.m3 !Positive NonNegative}.
 */
public class Harness {
  static final int[] INTS = {
    0, 0, 1, 1, -1, -1, 2, -2, 3, 31, 32, 128, -129, 65535, 1 << 30, 0x7ffffffe, 0x7fffffff, 0x80000000, 0x80000001
  };
  static final long[] LONGS = {0, 1, -1, -2, 64, 1L << 31, 1L << 32, 1L << 62, Long.MAX_VALUE, Long.MIN_VALUE};
  static final Map<String, Set<String>> standing = new TreeMap<>();
  static final List<Object> objects = new ArrayList<>();
  static Random random;
  static Field[] fields;

  static void observe(String place, String claim, boolean holds) {
    Set<String> claims = standing.computeIfAbsent(place, key -> new TreeSet<>());
    if (holds && !claims.contains("!" + claim)) claims.add(claim);
    if (holds) return;
    claims.remove(claim);
    claims.add("!" + claim);
  }

  public static long number(String place, long value) {
    observe(place, "Positive", value >= 1);
    observe(place, "NonNegative", value >= 0);
    observe(place, "GTENegativeOne", value >= -1);
    return value;
  }

  public static int number(String place, int value) {
    return (int) number(place, (long) value);
  }

  public static <T> T reference(String place, T value) {
    observe(place, "NonNull", value != null);
    return value;
  }

  static Object any(Class<?> type) {
    if (type == int.class) return random.nextInt(8) == 0 ? random.nextInt() : INTS[random.nextInt(INTS.length)];
    if (type == long.class) return random.nextInt(8) == 0 ? random.nextLong() : LONGS[random.nextInt(LONGS.length)];
    if (random.nextInt(6) == 0) return null;
    if (type == String.class) return "abc".substring(random.nextInt(4));
    if (type == int[].class) return random.ints(random.nextInt(4), -3, 4).toArray();
    return objects.isEmpty() ? null : objects.get(random.nextInt(objects.size()));
  }

  static Object[] argumentsFor(Executable code) {
    return Arrays.stream(code.getParameterTypes()).map(Harness::any).toArray();
  }

  /** Compares objects by identity, and numbers by value. */
  record Cell(Object value) {
    @Override
    public boolean equals(Object other) {
      Object its = ((Cell) other).value;
      return value instanceof Number ? value.equals(its) : value == its;
    }
  }

  /** All that can be reached from the objects and the arguments. */
  static List<Cell> heap(Object[] arguments) throws Exception {
    List<Object> reached = new ArrayList<>(objects);
    reached.addAll(Arrays.asList(arguments));
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int i = 0; i < reached.size(); i++) {
      Object each = reached.get(i);
      if (each instanceof int[] array && seen.add(array)) for (int element : array) reached.add(element);
      if (!fields[0].getDeclaringClass().isInstance(each) || !seen.add(each)) continue;
      for (Field field : fields) reached.add(field.get(each));
    }
    return reached.stream().map(Cell::new).toList();
  }

  /** Nothing comes back if the method throws. */
  static Cell run(Method method, Object receiver, Object[] arguments) throws Exception {
    try {
      return new Cell(method.invoke(receiver, arguments));
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) throw error;
      return null;
    }
  }

  static void call(Method method, Object receiver) throws Exception {
    Object[] arguments = argumentsFor(method);
    List<Cell> before = heap(arguments);
    Cell result = run(method, receiver, arguments);
    boolean isUnchanged = before.equals(heap(arguments));
    Cell again = isUnchanged && result != null ? run(method, receiver, arguments) : null;
    Class<?> owner = receiver.getClass().getMethod(method.getName(), method.getParameterTypes()).getDeclaringClass();
    for (String name : new HashSet<>(List.of("Base", owner.getSimpleName()))) {
      observe(name + "." + method.getName(), "SideEffectFree", isUnchanged);
      if (again != null) observe(name + "." + method.getName(), "Deterministic", result.equals(again));
    }
  }

  static void lookAtFields() throws Exception {
    for (Object object : objects) {
      for (Field field : fields) {
        if (field.get(object) instanceof Number value) number("Base." + field.getName(), value.longValue());
        else reference("Base." + field.getName(), field.get(object));
      }
    }
  }

  static void exercise(String name, int rounds) throws Exception {
    Class<?> base = Class.forName(name + ".Base");
    fields = base.getDeclaredFields();
    AccessibleObject.setAccessible(fields, true);
    Method[] methods = Arrays.stream(base.getDeclaredMethods())
        .filter(method -> Modifier.isPublic(method.getModifiers()))
        .sorted(Comparator.comparing(Method::getName))
        .toArray(Method[]::new);
    for (int round = 0; round < rounds; round++) {
      objects.clear();
      for (int tries = 0; tries < 20 && objects.size() < 2; tries++) {
        Constructor<?> maker = (random.nextBoolean() ? base : Class.forName(name + ".Derived")).getConstructors()[0];
        maker.setAccessible(true);
        try {
          objects.add(maker.newInstance(argumentsFor(maker)));
        } catch (InvocationTargetException e) {
          if (e.getCause() instanceof Error error) throw error;
        }
      }
      for (int step = 0; step < 20 && !objects.isEmpty() && methods.length > 0; step++) {
        Object receiver = objects.get(random.nextInt(objects.size()));
        for (Field field : base.getFields()) if (random.nextInt(4) == 0) field.set(receiver, any(field.getType()));
        lookAtFields();
        call(methods[random.nextInt(methods.length)], receiver);
      }
    }
  }

  /** The arguments are the number of rounds, and the packages below {@code probed}. */
  public static void main(String[] args) throws Exception {
    for (String name : Arrays.copyOfRange(args, 1, args.length)) {
      random = new Random(name.hashCode());
      standing.clear();
      exercise("probed." + name, Integer.parseInt(args[0]));
      standing.forEach((place, claims) -> System.out.println(name + "." + place + " " + String.join(" ", claims)));
    }
  }
}
