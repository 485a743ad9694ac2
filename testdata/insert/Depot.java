package p;

import java.io.*;
import java.util.*;
import java.util.function.*;

/** Has a place of every kind. Tests give the annotations their package and distinct values. */
@Decl public abstract sealed class Depot<@Use K extends @Use Comparable<@Use K> & @Use Serializable, V extends @Use Object>
    extends @Use AbstractMap<@Use K, V> implements @Use Runnable permits Depot.Yard {
  @Decl private static final @Use int @Use [] @Use [] GRID = new @Use int @Use [] @Use [] {{1}, {2, 3}};
  @Decl java.util.@Use List<Map.@Use Entry<@Use ? extends @Use Number, @Use ? super @Use String @Use []>> rows;
  @Use Depot<@Use K, V>.@Use Track<@Use String>.@Use Buffer buffer;
  @Decl @Use long first = (@Use long) 1, second @Use [] = new long[2];
  @Use Function<String, Object> maker = (@Decl final @Use String name) -> new @Use StringBuilder(name);

  static {
    @Decl @Use Object lock = new @Use Object(), key = new @Use Object();
  }

  {
    for (@Use int i = 0; i < 1; i++) {}
    for (final @Use int @Use [] i : GRID) {}
  }

  @Decl protected <@Use T extends @Use Number> Depot(@Decl @Use T size, @Use String @Use [] @Use ... names) throws @Use IOException {}

  @Decl <T> @Use T @Use [] sort(@Use Depot<@Use K, @Use V> this, @Use T items @Use []) @Use [] {
    return null;
  }

  @Decl public void run() {
    @Use Object made = (@Use Runnable & @Use Serializable) () -> {
      @Use Object inner = new java.util.@Use ArrayList<@Use String>() {
        @Decl @Use int size = new @Use int @Use [1].length;

        @Decl public @Use String get(@Use int index) {
          class Finder<@Use F> {
            @Decl Finder(@Use F start) {}

            @Use Finder<@Use F> next(@Use Finder<F> this) {
              return new @Use Finder<>(null);
            }
          }
          return (@Use String) Collections.<@Use Object>singleton(index).iterator().next();
        }
      };
    };
    try (@Use Reader in = new @Use StringReader("a")) {
      @Use Supplier<List<String>> lists = @Use ArrayList<@Use String>::new;
      IntFunction<int[]> arrays = int @Use []::new;
      Function<String, List<String>> single = List::<@Use String>of;
      Function<Object, String> text = @Use java.lang.Object::toString;
    } catch (@Decl final @Use IOException | @Use RuntimeException in) {
      if (made instanceof @Use List<@Use ?> list && list.get(0) instanceof @Use String @Use []) return;
    }
    @Use int count = switch (made.hashCode()) {
      case 1 -> (@Use int) 2.0;
      default -> {
        @Use char letter = 'a';
        yield letter;
      }
    };
    done: do {
      @Use Object track = this.new @Use Track<@Use Long>(new @Use Thread() {});
    } while (count > 1 >> 2);
  }

  @Decl class Track<@Use G> {
    @Decl Track(@Use Depot<K, V> Depot.this, @Use Object end) {}

    class Buffer {
      void clear(@Use Depot<K, V>.@Use Track<@Use G>.@Use Buffer this) {}

      @Use Buffer twin(@Use Track<@Use G> track) {
        return (@Use Buffer) null;
      }
    }
  }

  @Decl abstract static non-sealed class Yard extends @Use Depot<@Use String, @Use int @Use []> {
    Yard() throws java.io.@Use IOException {
      <@Use Integer>super(1);
    }
  }

  @Decl interface Signal<@Use S> extends @Use Supplier<@Use S>, @Use Cloneable {
    @Decl @Use String NAME = """
        signal""";

    @Decl default <R extends @Use Object & @Use Runnable> @Use R wire(@Use Signal<S> this) {
      return null;
    }
  }

  @Decl enum Light implements @Use Cloneable {
    @Decl RED(new @Use int @Use [0]) {
      @Decl @Use int code() {
        return (@Use int) 1L;
      }
    },
    GREEN(null);

    @Decl Light(@Decl @Use int @Use [] phases) {}

    int code(@Use Light this) {
      return 0;
    }
  }

  @Decl record Load<@Use L>(@Decl @Use L cargo, @Use List<@Use L> @Use ... rest) implements @Use Cloneable {
    @Decl Load {
      @Use Object seen = cargo;
    }

    @Decl Load(@Use int weight) {
      this((@Use L) null);
    }
  }

  @Decl @interface Rated {
    @Decl @Use int @Use [] value() default {1, 2};
  }
}
