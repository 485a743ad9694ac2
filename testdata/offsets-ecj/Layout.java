import java.io.*;
import java.util.*;
import java.util.function.*;

class Layout {
  static void use(Object value) {}
  static <U> U same(U value) { return value; }
  Object field = new @A Object();
  Layout() {}
  Layout(String text) { super(); use((@A Object) text); use(new @A Object()); }

  enum Way {
    UP, DOWN;
    static final Way[] BOTH = new @A Way[] {UP, null, DOWN};
  }

  class Inner {}

  void loops(Deque<String> queue, int[] numbers, int n) {
    while (new @A StringBuilder().length() < n) { @A String head = queue.pop(); use(head); }
    for (@A int i = 0; queue.peek() instanceof @A String; use(new @A Object())) use(i++);
    while (queue.contains(new @A Object())) { use(new @A Object()); break; }
    @A String next;
    while ((next = queue.poll()) != null) use(next);
    for (@A int number : numbers) use(number);
    for (String unread : queue) use(new @A Object());
    for (int unread : numbers) {}
  }

  int exits(Object o) throws IOException {
    try {
      synchronized (o) { if (o == field) return 0; }
      if (o == null) return 1;
      use(new @A Object());
    } catch (@A IllegalStateException | @A Error unread) {
      use(new @A Object());
    } catch (@A RuntimeException e) {
      throw new @A IOException(e);
    } catch (@A Exception e) {
      use(e);
      return 2;
    } finally {
      use((@A Object) "done");
    }
    try (@A Reader reader = new @A StringReader("")) { return reader.read(); }
  }

  void unread(Map<String, String> map, int n) {
    Object previous = map.put("a", "b");
    int sum = n * 2 + map.size();
    new @A Object();
    n = n - 3;
    n = 1 + n;
    @A String kept = map.get("c");
    use(kept);
  }

  Object casts(String s, Object o, long l, Way way) {
    use((@A Object) s);
    use((Number) (@A Comparable<@A ?>) o);
    use((@A Object) (@A CharSequence) s);
    use((@A String) same(s));
    switch (way) { case UP: use((@A Runnable & @A Serializable) o); }
    use((@A Runnable & @A Serializable) () -> use(new @A Object()));
    switch (s) { case "a": use((@A int) l); break; case "b": use((@A int) o); }
    use((@Doubtful int) (@Doubtful short) l);
    if (o instanceof @A List<@A ?> list) use(list);
    return new @A int @A [] {0, (@A int) l};
  }

  void references() {
    use(Layout.<@A String>same(""));
    use((Function<String, Integer>) @A String::length);
    use((Supplier<Inner>) @A Inner::new);
    use((Function<String, Object>) (@A String text) -> (@A Object) text);
  }
}
