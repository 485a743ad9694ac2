package qual;

import java.lang.annotation.*;

@Retention(RetentionPolicy.RUNTIME)
public @interface Note {
  String value() default "";

  double weight() default 0;

  long[] ids() default {};

  Class<?> type() default Object.class;

  ElementType kind() default ElementType.TYPE;
}
