import java.io.Serializable;
import java.util.*;
import java.util.function.*;

class Casts<T, N extends Number & Comparable<N>> {
  static final int SIZE = 4;
  Object field;
  long total;
  static void use(Object... values) {}
  static void two(Object a, Object b) {}

  void onOneLine(Object a, Object b, List<String> names) {
    two((@A String) a, (@A String) b); two((@A Object) a, (@A Object) a); two(names.get(0).trim(), (@A String) a);
    two((@A Object) this, (@A Object) this); two((@A Object) null, (@A String) null);
    two((@A CharSequence) names.get(0), (@A T) a); two((@A N) a, (@A T @A []) b);
    use((@A Object) a, (@A Object) "text", (@A Object) 1, (@A Integer) 2, (@A Object @A []) null);
    use((@A Object @A []) a); use((@A Object) b);
  }

  void nested(Object a, boolean c) {
    two((@A Comparable<@A T>) (@A Number) a, (@A String) ((@A List<@A ?>) a).get((@A int) total));
    two((@A String) (c ? (@A Object) a : field), (@A Number) (field), (@A Object) 0 == a);
    two((@A Runnable & @A Serializable) a, (@A Runnable & @A Serializable) () -> two((@A String) a, a));
    two((@A Supplier<@A Object>) @A Object::new, (@A String) (field = a));
    ((@A Casts<@A T, @A N>) a).field = (@A int @A []) ((@A Object @A []) a)[(@A int) total];
  }
  static void two(Object a, Object b, Object c) {}

  long primitives(int i, long l, double d, Object o, Integer boxed, char c) {
    total += (@A int) l + (@A long) i * (@A short) d;
    total = (@A int) (@A float) d + (@A long) (@A int) l + (@A byte) (@A char) i;
    two((@A int) o, (@A long) boxed); two((@A int) i, (@A int) c);
    two((@A int) (@A Integer) o, (@A double) -i);
    two((@A long) (i + (@A int) l), (@A byte) SIZE + (@A byte) i);
    two((@A boolean) o, (@A boolean) (i < l));
    if ((@A char) i == (@A char) 0 || (@A long) i > (@A long) SIZE) return (@A long) i++;
    return (@A long) ~i << (@A int) d;
  }

  String concatenation(Object a, String s, String[] all) {
    s += (@A String) a + "x" + (@A Object) s + 1 + (@A char) total;
    all[(@A int) total] += (@A Object) a;
    field += "" + new @A StringBuilder().append((@A Object) a) + new @A StringBuilder((@A String) a);
    return (@A String) ("<" + (@A CharSequence) a + ">") + new @A StringBuilder(s + a);
  }

  void boxes(Integer count, Long[] longs, Object o) {
    count++; count += (@A int) o; longs[(@A int) o]--; longs[0] += (@A long) count;
    @A Object copy = (@A Object) count--;
    two(copy, o instanceof @A String ? (@A Object) count : (@A Object) longs);
  }
}
