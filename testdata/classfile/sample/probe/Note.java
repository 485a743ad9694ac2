package probe;

import java.lang.annotation.*;

public @interface Note { int value(); }
