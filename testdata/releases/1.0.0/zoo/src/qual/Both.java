package qual;

import java.lang.annotation.*;

@Target({ElementType.TYPE_USE, ElementType.METHOD, ElementType.FIELD})
public @interface Both {}
