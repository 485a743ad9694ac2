package shop;

import java.util.Map;

public class Cart {
  private Map<String, Integer> counts;

  public Integer count(String item) {
    return counts.get(item);
  }

  public void clear() {
    counts.clear();
  }
}
