package zoo;

import java.io.IOException;
import java.io.StringReader;
import java.lang.annotation.ElementType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import qual.Both;
import qual.Note;
import qual.Use;

/** Holds animals. */
@Note(value = "größe \"L\"", ids = {1, 2}, type = int[].class, kind = ElementType.FIELD)
public class Pen<@Use(2) T extends @Use(3) Comparable<T>> extends @Use(4) Object implements @Use(5) Cloneable {
  class Gate {}

  @Note(weight = Double.NaN) int load;
  @Both String name;
  Map.@Use(6) Entry<String, @Use(7) ? extends @Use(8) Number> best;
  @Use(9) String @Use(10) [] @Use(11) [] rows;
  Pen<T>.@Use(12) Gate gate;

  @Note("new")
  public <U> Pen(@Note("size") int size) {}

  @Both
  public String feed(@Use(13) Pen<T> this, @Use(14) String food, int @Use(15) ... grams) throws @Use(16) IOException {
    try (@Use(17) StringReader reader = new @Use(18) StringReader(food)) {
      reader.read();
    } catch (@Use(19) IllegalStateException | @Use(20) IllegalArgumentException problem) {
      return null;
    }
    @Use(21) String meal;
    if (grams.length > 0) {
      meal = food;
      load++;
    } else {
      meal = name;
    }
    return meal;
  }

  Object visit(Object guest) {
    Supplier<List<String>> lists = @Use(22) ArrayList::new;
    Function<String, Integer> length = (@Use(23) String text) -> text.length();
    if (guest instanceof @Use(24) String) return (@Use(25) String) guest;
    List.<@Use(26) String>of();
    return new <@Use(27) String>Pen<T>(1);
  }
}
