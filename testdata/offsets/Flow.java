import java.io.*;
import java.util.*;

class Flow {
  static final boolean DEBUG = false, ON = true;
  enum Color { RED, GREEN }
  static void use(Object... values) {}

  int finallyCopies(Object o, int n) {
    outer:
    for (@A int i = 0; i < n; i++) {
      try {
        try {
          if (o == null) continue outer;
          if (o instanceof @A String) break;
          if (n > 3) return (@A int) o;
          use(new @A Object());
        } catch (@A IllegalStateException | @A IllegalArgumentException e) {
          use(new @A Object(), e);
          continue;
        } finally {
          @A Object inner = new @A Object();
          use((@A String) inner, (@A Runnable) () -> use(new @A Object()));
        }
      } catch (@A RuntimeException e) {
        throw new @A Error(e);
      } finally {
        try { use(new @A Object()); } finally { use((@A Number) o); }
      }
    }
    use(new @A Object());
    return 0;
  }

  void resources(File file, Reader given) throws Exception {
    try (@A Reader a = new @A FileReader(file); @A Reader b = new @A BufferedReader(a); given) {
      if (a.ready()) return;
      use((@A Object) b);
    } catch (@A FileNotFoundException e) {
      use(e);
    } catch (java.io.@A IOException | java.lang.@A Error e) {
      use(e);
    } catch (@A Throwable e) {
      use(e);
    }
    synchronized ((@A Object) file) { use(new @A Object()); }
    try {} catch (@A RuntimeException e) { use(new @A Object()); } finally { use(new @A Object @A [1]); }
  }

  Object deadCode(Object o, boolean test) {
    if (DEBUG) use(new @A Object(), (@A String) o);
    use(new @A Object(), (@A String) o);
    if (DEBUG && test) use(new @A Object()); else use(new @A StringBuilder());
    if (test && DEBUG) use(new @A Object());
    if (ON || o instanceof @A String) use(DEBUG ? new @A Object() : new @A int @A [1]);
    for (@A int i = 0; test; use(new @A Object())) { use(i); break; }
    do { if (test) break; else return new @A Object(); } while (o instanceof @A Number);
    final @A int constant = 2 * 3;
    if (ON) return new @A int @A [constant];
    return new @A Object();
  }

  Object switches(String s, Color color, int n, Object o) {
    switch ((@A String) o) { case "a": case "Aa": case "BB": use((@A Object) s); default: use((@A Object) s); break; case "b": use(s.hashCode(), (@A Object) s.equals("b")); }
    switch ((@A Color) o) { case RED -> use(new @A Object()); case GREEN -> throw new @A IncompatibleClassChangeError(); }
    use(new @A Object(), switch (color) { case RED -> new @A Object(); case GREEN -> (@A String) o; });
    use((@A Object) n, new @A StringBuilder(switch (n) {
      case 1 -> { try { yield (@A String) o; } catch (@A ClassCastException e) { yield new @A String(s + e); } finally { use(new @A Object()); } }
      default -> { @A String text = (@A String) o; yield text; }
    }));
    if (switch (n) { case 0 -> o instanceof @A String; default -> o instanceof @A Number; }) return new @A Object();
    return (@A String) switch (n) { case 0 -> o; default -> s; };
  }

  static <U> U same(U value) { return value; }

  void afterOwnCode(String s, Object o, int n) {
    switch (s) { case "a": if ((@A Object) o == null) return; case "b": Flow.<@A String>same(s); }
    synchronized (o) { Flow.<@A Object>same(List.of(o).get(0)); }
    if (ON) n++;
    new @A Object();
    use((switch (n) { case 1 -> o; default -> s; }) instanceof @A String, (@A Object) (switch (n) { case 1 -> o; default -> s; }));
  }

  void locals(int[] numbers, List<String> names, Object o, boolean test) {
    { @A String x = "a"; use(x); } { @A String x = "b"; use(x); } { @A long x = 1; use(x); }
    @A String late;
    if (test) { late = "a"; use(late); } else { @A int x = 0; late = "b" + x; }
    @A int a = 1, b @A [] = {a}, c;
    c = a;
    use(late, b, c);
    for (@A int x : (@A int @A []) o) use((@A long) x);
    for (@A String x : (@A List<@A String>) o) use((@A Object) x);
    for (@A Iterator<@A String> x = names.iterator(); x.hasNext(); ) { @A String next = (@A String) x.next(); use(next); }
    switch (a) { case 0: @A String shared; case 1: shared = "s"; use(shared); }
    if (o instanceof @A String x && x.isEmpty() || names.get(0) instanceof @A Comparable<@A ?> && test) use(o);
    if (!(o instanceof @A Number x)) { if (names instanceof @A ArrayList<@A String> x) use(x); return; }
    use(x, (@A Object) numbers instanceof @A long @A [] longs ? longs : o instanceof @A int @A []);
  }
}
