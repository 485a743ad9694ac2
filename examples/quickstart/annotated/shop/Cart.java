package shop;

import java.util.Map;
import qual.Nullable;
import qual.Pure;

public class Cart {
  private Map<String, @Nullable Integer> counts;

  @Pure
  public @Nullable Integer count(String item) {
    return counts.get(item);
  }
}
