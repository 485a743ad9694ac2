import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Prints the JDK's charsets, or those named. Each has a line with its names, and a line with its table: pairs such as
 * 8160=301c of a byte sequence and its code point. The table is empty for a charset that is more than a table.
 */
public class ListCharsets {
  private static final HexFormat HEX = HexFormat.of();
  private static final int LONGEST = 3;

  private final CharsetDecoder decoder;
  private final StringBuilder table = new StringBuilder();

  private ListCharsets(Charset charset) {
    decoder = charset.newDecoder();
  }

  /** Adds the sequences that start with these bytes. False if one shifts a state, or gives several characters. */
  private boolean add(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(8);
    if (decoder.reset().decode(in, out, false).isError()) return true;
    if (in.position() == 0) return bytes.length < LONGEST && addContinuations(bytes);
    int[] codePoints = out.flip().codePoints().toArray();
    if (codePoints.length != 1) return false;
    table.append(HEX.formatHex(bytes)).append('=').append(Integer.toHexString(codePoints[0])).append(' ');
    return true;
  }

  private boolean addContinuations(byte[] start) {
    // Four bytes of GB18030 have a digit in second place. Those outside the basic plane follow a formula.
    if (decoder.charset().name().equals("GB18030") && start.length == 2) {
      for (int rest = 0; rest < 1260 && (start[0] & 0xff) <= 0x84; rest++) {
        add(new byte[] {start[0], start[1], (byte) (0x81 + rest / 10), (byte) ('0' + rest % 10)});
      }
      return true;
    }
    byte[] bytes = Arrays.copyOf(start, start.length + 1);
    for (int last = 0; last < 256; last++) {
      bytes[start.length] = (byte) last;
      if (!add(bytes)) return false;
    }
    return true;
  }

  public static void main(String[] names) {
    var charsets = new TreeMap<>(Charset.availableCharsets());
    if (names.length > 0) charsets.keySet().retainAll(Arrays.asList(names));
    try (var out = new PrintWriter(System.out)) {
      for (Charset charset : charsets.values()) {
        var lister = new ListCharsets(charset);
        boolean isTable = !charset.name().matches(".*(UTF|CESU).*") && lister.addContinuations(new byte[0]);
        out.println((charset.name() + " " + String.join(" ", new TreeSet<>(charset.aliases()))).trim());
        out.println(isTable ? lister.table.toString().trim() : "");
      }
    }
  }
}
