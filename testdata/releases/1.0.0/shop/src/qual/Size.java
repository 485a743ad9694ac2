package qual;

public @interface Size {
  int value();
}
