package probe;

import java.lang.annotation.*;

@Retention(RetentionPolicy.RUNTIME)
@Repeatable(Seen.All.class)
public @interface Seen {
  int value();

  @Retention(RetentionPolicy.RUNTIME)
  @interface All { Seen[] value(); }
}
