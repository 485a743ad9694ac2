package probe;

import java.lang.annotation.*;

@Target(ElementType.TYPE_USE)
public @interface Quiet { int value(); }
