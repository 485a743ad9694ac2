package zoo;

import qual.Use;
import qual.Both;
import qual.Note;
import java.lang.annotation.ElementType;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Holds animals. */
@Note(value="größe \"L\"", ids={1L, 2L}, type=int[].class, kind=ElementType.FIELD)
public class Pen<@Use(2) T extends @Use(3) Comparable<T>> extends @Use(4) Object implements @Use(5) Cloneable {
  class Gate {}

  @Note(weight=0.0 / 0.0)
  int load;
  @Both
  String name;
  Map.@Use(6) Entry<String, @Use(7) ? extends @Use(8) Number> best;
  @Use(9) String @Use(10) [] @Use(11) [] rows;
  Pen<T>.@Use(12) Gate gate;

  @Note("new")
  public <U> Pen(@Note("size") int size) {}

  @Both
  public String feed(@Use(13) Pen<T> this, @Use(14) String food, int @Use(15) ... grams) throws @Use(16) IOException {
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
