package shop;

import java.io.*;
import java.util.*;
import java.util.function.*;
import probe.*;

/** Has an annotation at every kind of position that a class file knows. */
@Seen(1) @Seen(2) @Note(3)
public class Cart<@Use(3) K extends @Use(4) Number & @Quiet(5) Comparable<@Use(6) K>, V extends @Use(7) Runnable>
    extends @Use(8) HashSet<@Use(9) K> implements Cloneable, @Use(10) Supplier<@Use(11) List<@Use(12) V>> {
  @Values(z = true, b = -2, c = {'"', '\0'}, s = 300, j = Long.MIN_VALUE, f = {0.1f, Float.NaN}, d = {-0.0, 1e-5}, text = {" a \"b ", "", "\0\n\\"}, types = {int[].class, void.class, Map.Entry.class}, state = Thread.State.NEW, nested = @Seen(13))
  int values;

  @Seen(14) @Use(15) Map<@Use(16) ? extends @Quiet(17) K, @Use(18) int @Use(19) [] @Use(20) []> prices;
  @Use(21) Cart<K, V>.@Use(22) Item<@Use(23) String> first;

  // javac gives both constructors the offset that this has in the second.
  Object lock = new @Use(24) Object();

  Cart() {}

  <T> Cart(@Seen(25) @Use(26) T seed, @Note(27) int size) {
    super();
  }

  @Seen(28) public @Use(29) List<@Use(30) V> get(@Use(31) Cart<@Use(32) K, V> this) {
    return null;
  }

  static <@Use(33) T extends @Use(34) Exception> T pick(@Quiet(35) String @Use(36) ... names) throws @Use(37) T, @Use(38) Error {
    return null;
  }

  void locals(boolean early) throws IOException {
    @Use(40) long split;
    if (early) {
      split = 1;
      get();
    } else {
      split = 2;
    }
    for (@Use(41) int i = 0; i < split; i++) get();
    for (@Use(42) int i = 0; i < split; i++) get();
    try (@Use(43) Reader reader = new StringReader("")) {
      reader.read();
    } catch (@Use(44) IllegalStateException | @Use(45) EOFException problem) {
      get();
    }
  }

  Object expressions(Object any) {
    Object made = new <@Use(50) String> @Use(51) Cart<@Use(52) K, V>("", 1);
    Object grid = new @Use(53) int @Use(54) [2] @Quiet(55) [3];
    Object cast = (@Use(56) Runnable & @Use(57) Cloneable) any;
    Object called = new Cart<K, V>().<@Use(58) String>echo("");
    BiFunction<String, Integer, Object> maker = @Use(59) Cart<K, V>::<@Use(60) String>new;
    Supplier<Object> picker = @Use(61) Cart::<@Use(62) RuntimeException>pick;
    Function<String, Object> lambda = (@Use(63) String text) -> (@Use(64) Object) (text + any);
    if (any instanceof @Use(65) String) {
      get();
    }
    // javac notes this offset before it removes the goto that ends the if.
    return List.<@Use(66) Object>of(any);
  }

  <T> T echo(T value) {
    class Local {
      Local(@Seen(70) @Use(71) long size) {
        System.out.print(value);
      }
    }
    class Detached {
      Detached(@Seen(72) long size) {}
    }
    return value;
  }

  static void inStaticCode() {
    class Lone {
      Lone(@Seen(73) Cart<?, ?> cart, @Seen(74) long size) {}
    }
  }

  class Item<T> {
    @Use(80) Item(@Use(81) Cart<K, V> Cart.this, @Seen(82) @Use(83) int count) {}
  }

  enum Size {
    @Seen(84) SMALL(1);

    Size(@Seen(85) @Use(86) long litres) {}
  }

  record Line(@Seen(87) @Use(88) List<@Use(89) String> names) {}
}
