import java.io.*;
import java.lang.invoke.*;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.*;

class Places {
  enum Suit { CLUBS, HEARTS }
  @interface Size { int value() default 1; } // 1 => no cast: annotation

  record Point(int x) { Point(int x) { this.x = x; } } // this => no cast: initializes

  static final int ONE = 1;
  final int fixed;
  int free;

  Places() {
    this.fixed = 1; // this => no cast: initializes
    this.free = 2; // this => Places
  }

  @Size(2) // 2 => no cast: annotation
  public String toString() {
    return super.toString().substring(0, 6); // super => no cast: super
  }

  static void rethrow() throws IOException {
    try {
      new StringReader("").read();
    } catch (IllegalStateException broken) {
      throw broken; // broken => IllegalStateException
    } catch (Exception any) {
      throw any; // any => uncertain: thrown again
    }
  }

  static String run(Runnable task) { return "runnable"; }
  static String run(Callable<String> task) { return "callable"; }

  public static void main(String[] args) throws Throwable {
    int count = 0;
    count = 1; // count => no cast: assigned
    (count)++; // count => no cast: operand
    System.out.println(count); // System.out.println(count) => no cast: statement
    System.out.println(count); // System.out.println => no cast: method
    System.out.println(count); // System => no cast: type or package
    System.out.println(java.lang.Math.PI); // java.lang => no cast: type or package
    Reader reader = new StringReader("");
    try (reader) {} // reader => no cast: resource
    switch (Suit.CLUBS) {
      case CLUBS -> count++; // count++ => no cast: statement
      case HEARTS -> {} // HEARTS => no cast: enum
    }
    switch (count) {
      case ONE: break; // ONE => int
      case 2: System.out.println("two");
    }
    switch ("b") { case "a" + "b": case "b": System.out.println("b"); }
    Object thing = "text";
    if (thing instanceof String text) count = text.length(); // thing instanceof String text => no cast: declares
    boolean isLong = thing instanceof String text && text.length() > 3; // thing instanceof String text && text.length() > 3 => boolean
    int late;
    if (isLong && (late = 4) > 0) count = late; // isLong && (late = 4) > 0 => no cast: assigns
    if ((late = 5) > 0) count += late; // (late = 5) > 0 => boolean
    List<String> names = new ArrayList<>();
    Consumer<String> drop = name -> names.add(name); // names.add(name) => no cast: returns nothing
    Predicate<String> keep = name -> names.add(name); // names.add(name) => boolean
    Supplier<String> named = String::new; // String => no cast: type or package
    System.out.println(run(() -> names.toString())); // names.toString() => String
    System.out.println(run(() -> System.gc())); // () -> System.gc() => Runnable
    MethodHandle one = MethodHandles.constant(int.class, 1);
    count += (int) one.invokeExact(); // one.invokeExact() => uncertain: signature
    System.out.println(count + " " + new Places());
    rethrow();
  }
}
