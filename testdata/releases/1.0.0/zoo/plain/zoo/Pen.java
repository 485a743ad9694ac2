package zoo;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Holds animals. */
public class Pen<T extends Comparable<T>> extends Object implements Cloneable {
  class Gate {}

  int load;
  String name;
  Map.Entry<String, ? extends Number> best;
  String[][] rows;
  Pen<T>.Gate gate;

  public <U> Pen(int size) {}

  public String feed(Pen<T> this, String food, int... grams) throws IOException {
    try (StringReader reader = new StringReader(food)) {
      reader.read();
    } catch (IllegalStateException | IllegalArgumentException problem) {
      return null;
    }
    String meal;
    if (grams.length > 0) {
      meal = food;
      load++;
    } else {
      meal = name;
    }
    return meal;
  }

  Object visit(Object guest) {
    Supplier<List<String>> lists = ArrayList::new;
    Function<String, Integer> length = (String text) -> text.length();
    if (guest instanceof String) return (String) guest;
    List.<String>of();
    return new <String>Pen<T>(1);
  }
}
