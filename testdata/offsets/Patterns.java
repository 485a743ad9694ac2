// Needs Java 21, and -g to tell nested bindings from javac's own variables.
import java.util.*;
import java.util.function.*;

class Patterns {
  sealed interface Shape {}
  record Dot(int x, int y) implements Shape {}
  record Line(Shape from, Shape to) implements Shape {}
  record Box<T>(T value) {}
  enum Color { RED, GREEN }
  static void use(Object... values) {}
  Object field = new @A Object() instanceof @A String text ? new @A StringBuilder(text) : null;

  void tests(Object o, Box<String> box, String s) {
    if (o instanceof Line(Dot(@A int x, @A int y), @A Shape to) && to instanceof @A Dot) use(new @A Dot(x, y), (@A Object) to);
    if (box instanceof Box<String>(@A String value) && o instanceof Box<?>(@A Number n)) use(value, n, new @A Object());
    if (s instanceof @A String same && o instanceof @A String) use((@A Object) same);
    while (!(o instanceof Dot(@A int x, var y))) o = new @A Object();
    use(x, y, (@A Supplier<@A Object>) () -> s.trim() instanceof @A CharSequence text ? text : new @A Object());
  }

  void sharedStarts(Object o) {
    switch (o) {
      case Line(@A Dot a, @A Dot b) -> use(a, b);
      case Line(@A Dot first, @A Line b) -> use(first, b);
      case Box<?>(Dot(@A int a, @A int b)) when a > b -> use(a);
      case Box<?>(Dot(@A int a, @A int b)) -> use(b);
      case Box<?>(@A Object a) -> use(a);
      default -> {}
    }
  }

  Object switches(Shape shape, Object o, Color color) {
    switch (o) {
      case null -> use(new @A Object());
      case @A String text when text.isEmpty() || shape instanceof @A Dot -> use(new @A Object(), text);
      case @A String text when ((@A Supplier<@A Boolean>) () -> (@A Object) text instanceof @A Number).get() -> use((@A Object) text);
      case @A int @A [] numbers -> { @A Object local = new @A Object(); use(local, numbers); }
      default -> throw new @A MatchException("none", new @A Error());
    }
    switch (color) { case RED: use(new @A Object()); break; case @A Color other when o instanceof @A String: use(other); break; case null, default: use(new @A Object()); }
    return switch (shape) {
      case Line(@A Dot a, @A Dot b) when (@A Object) a instanceof @A Comparable -> new @A Line(a, b);
      case Line(@A Dot a, @A Line b) -> new @A Line(a, b);
      case Line(Line(Dot(@A int x, @A int y), @A Shape c), @A Shape b) -> new @A Line(new @A Dot(x, y), (@A Dot) b);
      case Line(@A Shape a, @A Shape b) -> (@A Line) a;
      case Dot(@A int x, @A int y) when x > (@A int) o -> new @A Dot(y, x);
      case @A Dot dot -> (@A Object) dot;
    };
  }
}
