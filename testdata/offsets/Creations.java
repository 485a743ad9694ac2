import java.util.*;
import java.util.function.*;

class Creations {
  class Inner { Inner(Object... values) {} }
  static class Generic { <U> Generic(U value) {} <U> Generic() { <@A String>this("x"); } }
  static void use(Object... values) {}
  static <U> U pick(U... values) { return null; }
  static <U> List<U> none() { return null; }
  <U> U any() { return null; }

  void objects(Creations other, int n, String s) {
    use(new @A Object(), new @A Object(), new @A ArrayList<@A String>(new @A HashSet<>(n)));
    use(new @A Inner(), new @A Inner(new @A Inner(n)), other.new @A Inner(s), new @A Creations().new @A Inner());
    use(new <@A String>@A Generic(s), new <@A Integer>@A Generic());
    use(new @A Object() { Object inside = new @A Object(); }, new @A Thread(new @A String(s)) { public void run() { use(new @A int @A [n]); } });
    class Local { Object kept = new @A String(s); Local() { use((@A Object) s, new @A long @A [n]); } }
    use(new @A Local(), new @A Local());
    assert n > 0 : new @A AssertionError(new @A Object());
    assert new @A Object() != s;
    throw new @A AssertionError(s);
  }

  void arrays(int n, Object o) {
    use(new @A Object @A [] {o, new @A Object @A [0]}); use(o, new @A Object @A [] {o}); use(); use(new @A Object @A [n]);
    @A int @A [] @A [] bare = {{1}, new @A int @A [] {2}, {}};
    use(new @A int @A [n] @A [], new @A int @A [n] @A [n] @A [], new @A String @A [] @A [] {{"a"}, new @A String @A [n + 1]}, bare);
    use(new @A ArrayList<@A Object>(Arrays.asList(new @A Object @A [n > 0 ? n : -n], o)));
  }

  void calls(String s) {
    use(Creations.<@A String>none(), this.<@A Integer>any(), Collections.<@A String, @A Object>singletonMap(s, this.<@A Long>any()));
    @A String picked = Creations.<@A String>pick(s, s);
    picked = Creations.<@A String>pick();
    this.<@A String>any().length();
    @A List<@A String> list = Creations.<@A String>none();
    for (@A String each : Creations.<@A String>none()) use(each, list, picked);
  }

  void references(String s) {
    @A Function<@A String, @A Integer> length = @A String::length;
    @A Supplier<@A List<@A String>> make = ArrayList<String>::new, empty = @A Creations::<@A String>none;
    @A IntFunction<@A int @A []> array = int[]::new;
    @A Supplier<@A Inner> inner = @A Inner::new;
    @A Supplier<@A String> bound = this::<@A String>any, other = new @A Creations()::<@A String>any;
    @A Function<@A String, @A String> spread = @A Creations::<@A String>pick;
    @A Function<@A String, @A Generic> generic = @A Generic::<@A String>new;
    use((@A Supplier<?>) @A ArrayList<@A String>::new, length, make, empty, array, inner, bound, other, spread, generic);
  }

  void takenOver(List<String> names, Object o, Object[] all) {
    for (@A String name : new @A ArrayList<@A String>(names)) use(name);
    for (@A int number : new @A ArrayList<@A Integer>(names.size()).subList(0, 1)) use(number);
    for (@A int number : new @A int @A [] {1, 2}) use(number);
    for (@A Object number : new @A int @A [] {1, 2}) use(number);
    for (@A Object each : (@A Iterable<@A ?>) o) use(each);
    for (@A String each : (@A String @A []) all) use(each);
    new @A Creations().spread();
    use((@A byte) 1, (@A Object) (@A short) 2, (@A long) 3 * names.size());
    @A Consumer<@A String> saved = new @A Creations()::spread, typed = new @A Creations()::<@A String>spread;
    use(saved, typed, (@A String) (o), (@A Integer) (names.size() > 0 ? o : all[0]));
  }
  <U> void spread(U... values) {}

  Object afterIf(boolean a, boolean b, int n) {
    if (a) use();
    new @A ArrayList<@A Object>(new @A HashSet<@A Object>());
    if (a) { if (b) use(); }
    Creations.<@A String>none();
    if (a) use(); else if (b) use(); else {}
    use(new @A int @A [n]);
    while (a) { if (b) break; }
    new @A Object();
    switch (n) { case 1: use(); break; }
    new @A Object();
    if (b) n++;
    return new @A Object @A [] {new @A Object()};
  }
}
