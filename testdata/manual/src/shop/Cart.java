package shop;

import java.util.List;

public class Cart {
  List<String> items;

  public String note() {
    return null;
  }
}
