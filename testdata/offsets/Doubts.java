import java.util.*;

class Doubts {
  static final boolean DEBUG = false;
  static void use(Object... values) {}
  static <U> U same(U value) { return value; }

  void sameOffset(Object o, List<String> names) {
    use((@Doubtful List<Integer>) (@Doubtful Object) names, (@A String) o);
    use(new @Doubtful int[new ArrayList<String>().size()]);
    use(Doubts.<@Doubtful Object>same(Doubts.<@Doubtful String>same("")));
  }

  void sameHandler() {
    try {
      try { use(); } catch (@Doubtful RuntimeException e) { use(e); }
      use();
    } catch (@Doubtful RuntimeException e) {
      use(e);
    }
  }

  void sameBranches() {
    if (DEBUG) use(new Object()); else use(new @Doubtful Object());
  }
}
