package zoo;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Holds animals. */
/*@qual.Note(value="größe \"L\"", ids={1L, 2L}, type=int[].class, kind=java.lang.annotation.ElementType.FIELD)*/
public class Pen</*@qual.Use(2)*/ T extends /*@qual.Use(3)*/ Comparable<T>> extends /*@qual.Use(4)*/ Object implements /*@qual.Use(5)*/ Cloneable {
  class Gate {}

  /*@qual.Note(weight=0.0 / 0.0)*/
  int load;
  /*@qual.Both*/
  String name;
  Map./*@qual.Use(6)*/ Entry<String, /*@qual.Use(7)*/ ? extends /*@qual.Use(8)*/ Number> best;
  /*@qual.Use(9)*/ String /*@qual.Use(10)*/ [] /*@qual.Use(11)*/ [] rows;
  Pen<T>./*@qual.Use(12)*/ Gate gate;

  /*@qual.Note("new")*/
  public <U> Pen(/*@qual.Note("size")*/ int size) {}

  /*@qual.Both*/
  public String feed(/*@qual.Use(13)*/ Pen<T> this, /*@qual.Use(14)*/ String food, int /*@qual.Use(15)*/ ... grams) throws /*@qual.Use(16)*/ IOException {
    try (/*@qual.Use(17)*/ StringReader reader = new /*@qual.Use(18)*/ StringReader(food)) {
      reader.read();
    } catch (/*@qual.Use(19)*/ IllegalStateException | /*@qual.Use(20)*/ IllegalArgumentException problem) {
      return null;
    }
    /*@qual.Use(21)*/ String meal;
    if (grams.length > 0) {
      meal = food;
      load++;
    } else {
      meal = name;
    }
    return meal;
  }

  Object visit(Object guest) {
    Supplier<List<String>> lists = /*@qual.Use(22)*/ ArrayList::new;
    Function<String, Integer> length = (/*@qual.Use(23)*/ String text) -> text.length();
    if (guest instanceof /*@qual.Use(24)*/ String) return (/*@qual.Use(25)*/ String) guest;
    List.</*@qual.Use(26)*/ String>of();
    return new </*@qual.Use(27)*/ String>Pen<T>(1);
  }
}
