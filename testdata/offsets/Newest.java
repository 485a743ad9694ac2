// Needs Java 25.
import java.util.*;

class Newest extends ArrayList<Object> {
  record Pair(Object left, Object right) {}
  static void use(Object... values) {}
  Object field = new @A Object();

  Newest(Object o) {
    @A Object early = new @A Object();
    if (o instanceof Pair(@A String left, _)) use((@A Object) left);
    super(new @A ArrayList<@A Object>((@A int) o));
    use(new @A Object(), early);
  }

  void unnamed(Object o, List<String> names) {
    @A Object _ = new @A Object();
    for (@A String _ : names) use(new @A Object());
    try (@A AutoCloseable _ = (@A AutoCloseable) o) { use(new @A Object()); } catch (@A Exception _) { use(new @A Object()); }
    switch (o) {
      case Pair(@A String _, @A Number _), Pair(@A Number _, _) when names.isEmpty() -> use(new @A Object());
      case @A Integer _, @A Long _ -> use((@A Number) o);
      case Pair(_, @A String right) -> use(right, new @A Object());
      default -> {}
    }
    names.forEach((@A String _) -> use(new @A Object()));
  }
}
