package shop;

import java.util.*;

/** Each section sign is a place where a test may put a type annotation. */
public abstract class Shelf<§K, V extends §Object, N extends §Number & §Comparable<§N>>
    extends §AbstractMap<§K, §List<§V>> implements §Runnable, §Iterable<§String §[]> {
  public §String label;
  §int §[] §[] grid;
  protected static Map.§Entry<§? extends §Number, §? super §String> §[] pairs;
  §Shelf<§K, §V, §N>.§Lid<§Set<§?>> lid;

  public §Shelf(§String name, §Object §... rest) {}

  abstract §V find(§Shelf<§K, V, N> this, §K key, §long at) throws §Exception;

  abstract §V find(§List<§K> keys);

  abstract <§T extends §Comparable<§T>, X extends §Exception> §T §[] sort(§T §[] items, §Class<§X> failure) throws §X;

  abstract §Plain plain(§List<§Plain.§Deep> all);

  static <E> void of(§E only) {}

  static <E extends Comparable<E>> void of(§E only) {}

  public class Lid<§U> {
    public Lid(§U content) {}
  }

  public class Plain {
    Plain(§String first, §Integer second) {}

    class Deep {}
  }

  enum Side {
    LEFT(null);

    Side(§String name) {}
  }

  interface Measure<§T extends §Object> {
    §T maß(§T §... werte);
  }

  record Slot(§String name, §List<§String> tags) {}
}
