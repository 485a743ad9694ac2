import static java.lang.Integer.MAX_VALUE;
import static java.lang.Math.*;

import java.sql.*;
import java.util.*;

class Names<T> {
  static class Base<E> {
    protected List<E> items = new ArrayList<>();
    private long hidden;
    class Cursor { E at; }
    Cursor cursor() { return new Cursor(); }
  }

  static class Safe {
    private static class Key {}
  }

  static class Currency {}

  static class Table extends Hashtable<String, Long> {
    Object first() { return entrySet().iterator().next(); } // entrySet().iterator().next() => Map.Entry<String, Long>
  }

  static class Steps {
    abstract static class OfInt implements Spliterator.OfInt {
      Object self() { return this; } // this => Steps.OfInt
    }
  }

  record Pair<A, B>(A first, B... rest) {}
  enum Suit { CLUBS { int rank() { return ordinal(); } }; int rank() { return 0; } }

  String hidden = "outer";
  double shadow;
  T value;

  class Derived extends Base<String> {
    void use(Object sink) {
      sink = items; // items => List<String>
      sink = hidden; // hidden => String
      sink = value; // value => T
      sink = cursor(); // cursor() => Base<String>.Cursor
      sink = new Cursor().at; // new Cursor().at => String
      sink = this; // this => Names<T>.Derived
      sink = Names.this; // Names.this => Names<T>
      sink = super.items.get(0); // super.items.get(0) => String
      sink = new Base<Long>().new Cursor(); // new Base<Long>().new Cursor() => Base<Long>.Cursor
    }
  }

  <T> void hide(Object sink) {
    sink = value; // value => uncertain: hidden
  }

  void scopes(Object sink, Map<String, ? extends Number> map, Base raw) {
    { int shadow = 0; }
    sink = shadow; // shadow => double
    for (char shadow : new char[0]) sink = shadow; // shadow => char
    if (sink instanceof String shadow) {
      sink = shadow; // shadow => String
    } else {
      sink = shadow; // shadow => double
    }
    switch (hidden) {
      case "a": long shadow; break;
      default: sink = shadow = 1; // shadow = 1 => long
    }
    for (var entry : map.entrySet()) { // map.entrySet() => Set<? extends Map.Entry<String, ? extends Number>>
      sink = entry; // entry => Map.Entry<String, ? extends Number>
      sink = entry.getValue(); // entry.getValue() => Number
    }
    try {
      sink = raw.items; // raw.items => List
    } catch (IllegalStateException | IllegalArgumentException either) {
      sink = either; // either => RuntimeException
    }
    class Local { Local next; }
    sink = new Local().next; // new Local().next => Local
    sink = Local.class; // Local.class => uncertain: raw type
    var anonymous = new Object() { short size; };
    sink = anonymous; // anonymous => uncertain: no name
    sink = anonymous.size; // anonymous.size => short
    if (!(sink instanceof Long shadow)) return;
    new Thread() {
      public void run() {
        System.out.println(shadow); // shadow => Long
        System.out.println(MAX_PRIORITY); // MAX_PRIORITY => int
        System.out.println(getState()); // getState() => State
      }
    };
  }

  public static void main(String[] args) {
    Object sink = MAX_VALUE; // MAX_VALUE => int
    sink = max(1, 2L); // max(1, 2L) => long
    sink = PI; // PI => double
    sink = Calendar.getInstance().getTime(); // Calendar.getInstance().getTime() => java.util.Date
    sink = java.util.Currency.getInstance("EUR"); // java.util.Currency.getInstance("EUR") => java.util.Currency
    sink = System.out; // System.out => java.io.PrintStream
    sink = Thread.currentThread().getState(); // Thread.currentThread().getState() => Thread.State
    sink = new Safe.Key(); // new Safe.Key() => Safe.Key
    sink = Vault.key(); // Vault.key() => uncertain: not accessible
    sink = Suit.values(); // Suit.values() => Suit[]
    sink = Suit.valueOf("CLUBS").getDeclaringClass(); // Suit.valueOf("CLUBS").getDeclaringClass() => Class<Suit>
    sink = new Pair<>("a", 1, 2).rest(); // new Pair<>("a", 1, 2).rest() => Integer[]
    System.out.println(sink.getClass());
  }
}

class Vault {
  private static class Key {}
  static Key key() { return new Key(); }
}
