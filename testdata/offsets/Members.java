import java.io.Serializable;
import java.util.*;
import java.util.function.*;

class Members extends ArrayList<Object> {
  static void use(Object... values) {}
  static Object lock = new @A Object();
  static Object other = (@A Object) new @A int @A [1];
  static final String NAME = "name";
  static { @A Object local = new @A Object(); use(local); }
  static Function<String, Object> shared = (@A String text) -> new @A StringBuilder(text);
  final int size = 3;
  Object first = new @A Object();
  Object second = (@A String) lock;
  Supplier<Object> later = () -> { @A Object made = new @A Object(); return (@A Supplier<@A Object>) () -> (@A String) made; };
  { @A String local = (@A String) lock; use(local, lock instanceof @A Number); }
  private Object secret;

  Members() { use(new @A Object()); }
  Members(String text) { this(new @A StringBuilder(text).length()); use(new @A Object()); }
  Members(int capacity) { super(new @A ArrayList<@A Object>(capacity + 1)); @A Object local = new @A Object(); use(local); }

  void lambdas(int captured, String text) {
    use((@A Runnable) () -> use(new @A Object()), (@A Runnable) () -> use(new @A Object()));
    @A BiFunction<@A String, @A long @A [], @A Function<@A Object, @A Object>> curried =
        (@A String a, @A long @A [] b) -> (@A Object c) -> { @A int sum = captured + (@A int) c; return new @A Object @A [] {a, b, sum, this}; };
    @A Comparator<@A String> order = (@A Comparator<@A String> & @A Serializable) (@A String a, @A String b) -> (@A int) (@A long) text.length();
    @A Runnable guarded = () -> { try { use(curried); } catch (@A RuntimeException e) { use(e, order); } };
    guarded.run();
  }

  void lambdas(java.util.Date date) { use((@A Runnable) () -> use(new @A Object(), date)); }
  void lambdas(java.sql.Date date) { use((@A Runnable) () -> use(new @A Object(), date)); }

  class Inner {
    Object copy = (@A String) secret;
    Inner(Object o) { secret = (@A String) o; Members.this.secret += (@A String) o; use((@A Object) Members.this); }
    Inner() { this(new @A Object()); }
  }

  enum Level {
    LOW(new @A Object()), HIGH(new @A int @A [1]) { Object make() { return new @A Object(); } };
    static final Object ALL = new @A ArrayList<@A Level>();
    Level(Object o) { use((@A String) o); }
  }

  record Pair(Object left, List<String> right) {
    Pair { left = (@A String) left; right = new @A ArrayList<@A String>(right); use((@A Runnable) () -> new @A Object()); }
    Pair(Object left) { this(left, new @A ArrayList<@A String>()); }
  }

  interface Defaults {
    Object VALUE = new @A Object();
    default Object make() { return (@A Supplier<@A Object>) () -> new @A Object(); }
  }
}
