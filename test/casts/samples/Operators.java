import java.util.*;

class Operators {
  static final int SMALL = 5;

  static void show(Object... values) {
    for (Object value : values) System.out.println(value == null ? "null" : value.getClass().getName() + " " + value);
  }

  static <T> T same(T value) { return value; }

  public static void main(String[] args) {
    byte tiny = 3; short mid = 4; char letter = 'a'; int count = 2; Integer box = 7; Long big = 8L; Boolean flag = true;
    show(0xFF); // 0xFF => int
    show(0xFFL); // 0xFFL => long
    show(0x1p3f); // 0x1p3f => float
    show(1e3); // 1e3 => double
    show(2d); // 2d => double
    show('\''); // '\'' => char
    show(-2147483648); // 2147483648 => no cast: too large
    show(-tiny); // -tiny => int
    show(tiny++); // tiny++ => byte
    show(--box); // --box => Integer
    show(box + big); // box + big => long
    show(tiny << big); // tiny << big => int
    show(flag & true); // flag & true => boolean
    show(letter + 1 + "!"); // letter + 1 => int
    show(null + "!"); // null => Object
    show(mid += 1.5); // mid += 1.5 => short
    show(flag ? letter : 66); // flag ? letter : 66 => char
    show(flag ? letter : count); // flag ? letter : count => int
    show(flag ? tiny : 200); // flag ? tiny : 200 => int
    show(flag ? tiny : mid); // flag ? tiny : mid => short
    show(flag ? tiny : SMALL); // flag ? tiny : SMALL => uncertain: constant
    show(flag ? box : big); // flag ? box : big => long
    show(flag ? 1 : null, 0); // flag ? 1 : null => Integer
    show(!flag ? 1 : null, 0); // null => uncertain: null
    show(!flag ? box : null, 0); // null => Integer
    show(flag ? same(box) : 2.0); // same(box) => uncertain: numeric
    show(flag ? 1 : "one"); // flag ? 1 : "one" => Object
    show((flag ? "a" : null).length()); // flag ? "a" : null => String
    show((flag ? 1 : "one").toString()); // flag ? 1 : "one" => uncertain: mixes
    show(switch (count) { case 2 -> 1; default -> 2.0; }); // switch (count) { case 2 -> 1; default -> 2.0; } => uncertain: target
    var wide = switch (count) { case 2 -> 1; default -> { yield 2.0; } };
    show(wide); // wide => double
    byte narrowed = switch (count) { case 2 -> 1; default -> 2; }; // switch (count) { case 2 -> 1; default -> 2; } => byte
    Byte boxedConstant = 1 + SMALL; // 1 + SMALL => int
    show(narrowed, boxedConstant, "a" + SMALL == "a5");
    show(int.class); // int.class => Class<Integer>
    show(void.class); // void.class => Class<Void>
    show(List[].class); // List[].class => Class<List[]>
    int[][] grid = {{1}, {2}};
    show(grid[0].clone().length); // grid[0].clone() => int[]
    show(grid.getClass()); // grid.getClass() => Class<? extends int[][]>
  }
}
