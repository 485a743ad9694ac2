package shop;

import java.util.function.Supplier;

public class Cart implements Supplier<String> {
  int count;

  public String get() {
    return new String("é");
  }
}
