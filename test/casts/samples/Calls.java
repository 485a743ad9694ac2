import java.util.*;
import java.util.function.*;
import java.util.stream.*;

class Calls {
  static long pick(long value) { return 1; }
  static char pick(Integer value) { return 'b'; }
  static String pick(Object value) { return "object"; }
  static float pick(CharSequence value) { return 4; }
  static double pick(int first, int... rest) { return 5; }
  static String text(String value) { return "string"; }
  static String text(Object value) { return "object"; }
  static int count(Object... values) { return values == null ? -1 : values.length; }
  static List<String> checked(List<String> list) { return list; }
  static int measure(ToIntFunction<String> function) { return 0; }
  static String measure(Function<String, Integer> function) { return ""; }
  @SuppressWarnings("unchecked") static <T> T lookUp(String key) { return (T) key; }
  static <T extends Comparable<T>> int order(List<T> list) { return list.size(); }

  static class Holder<T> { T swap(List<T> values) { return null; } }

  static void show(Object value) { System.out.println(value); }

  static void wildcards(List<? extends Number> numbers, List<? super Integer> sink, Class<? extends Enum<?>> kind) {
    show(numbers); // numbers => List<? extends Number>
    show(sink.get(0)); // sink.get(0) => Object
    show(sink.iterator()); // sink.iterator() => Iterator<? super Integer>
    show(kind.getEnumConstants()); // kind.getEnumConstants() => Enum<?>[]
    numbers.forEach(number -> show(number.intValue())); // number => Number
    numbers.stream().reduce((a, b) -> a); // a => uncertain: no name
    numbers.stream().map(number -> numbers.size()).forEach(Calls::show);
    show(Optional.of(numbers).map(list -> list.get(0)).get().intValue());
  }

  public static void main(String[] args) {
    show(pick(1)); // pick(1) => long
    show(pick(Integer.valueOf(1))); // pick(Integer.valueOf(1)) => char
    show(pick("s")); // pick("s") => float
    show(pick(1.5)); // pick(1.5) => String
    show(pick(1, 2)); // pick(1, 2) => double
    show(text(null)); // null => String
    show(count(null)); // null => Object[]
    show(count(null, 1)); // null => Object
    String none = null; // null => String
    show(none == null); // null => Object
    show(measure((String s) -> s.length())); // measure((String s) -> s.length()) => int
    show(measure(Integer::decode)); // measure(Integer::decode) => String
    List<Integer> numbers = new ArrayList<>(List.of(3, 1, 2)); // new ArrayList<>(List.of(3, 1, 2)) => ArrayList<Integer>
    show(numbers.remove(0)); // numbers.remove(0) => Integer
    show(numbers.remove((Integer) 9)); // numbers.remove((Integer) 9) => boolean
    List raw = numbers;
    show(raw.get(0)); // raw.get(0) => Object
    show(checked(raw)); // checked(raw) => List
    show(Map.ofEntries(List.of().toArray(new Map.Entry[0]))); // Map.ofEntries(List.of().toArray(new Map.Entry[0])) => uncertain: raw type
    show(Collections.max(raw)); // Collections.max(raw) => uncertain: raw type
    show(new Holder<Long>().swap(raw)); // new Holder<Long>().swap(raw) => Long
    show(Collections.<Long>emptyList()); // Collections.<Long>emptyList() => List<Long>
    show(Collections.max(numbers)); // Collections.max(numbers) => Integer
    show(numbers.toArray(new Number[0]).length); // numbers.toArray(new Number[0]) => Number[]
    List<String> empty = new ArrayList<>(); // new ArrayList<>() => uncertain: target
    List<Number> wider = List.of(1); // List.of(1) => uncertain: target
    List<List<Number>> nested = List.of(List.of(1)); // List.of(1) => uncertain: target
    List<String> either = none == null ? List.of() : empty; // none == null ? List.of() : empty => uncertain: target
    String found = lookUp("key"); // lookUp("key") => String
    show(Arrays.asList(1, 2.0)); // Arrays.asList(1, 2.0) => uncertain: type arguments
    show(order(numbers) + found + wider + nested + either);
    Function<? super String, ? extends Number> length = s -> s.length(); // s -> s.length() => Function<String, Number>
    Comparator<String> byLength = Comparator.comparing(s -> s.length()); // s.length() => int
    Comparator<String> reversed = Comparator.comparing(s -> -s.length()); // Comparator.comparing(s -> -s.length()) => uncertain: target
    var groups = Stream.of("a", "bb", "cc").collect(Collectors.groupingBy(word -> word.length(), Collectors.counting())); // word => String
    show(groups); // groups => Map<Integer, Long>
    show(groups.entrySet().stream().map(Map.Entry::getValue).map(n -> n * 1.5).toList()); // n * 1.5 => double
    var lists = numbers.stream().map(Object::toString).collect(Collectors.toCollection(TreeSet::new));
    show(lists); // lists => TreeSet<String>
    show(numbers.stream().map(n -> { var twice = n * 2L; return twice; }).findFirst()); // twice => long
    Function<Integer, Function<Long, Object>> curried = a -> b -> a + b; // a + b => long
    show(curried.apply(1).apply(2L));
  }
}
