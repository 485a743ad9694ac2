package probe;

import java.lang.annotation.*;

@Retention(RetentionPolicy.RUNTIME)
public @interface Values {
  boolean z();
  byte b();
  char[] c();
  short s();
  long j();
  float[] f();
  double[] d();
  String[] text();
  Class<?>[] types();
  Thread.State state();
  Seen nested();
}
