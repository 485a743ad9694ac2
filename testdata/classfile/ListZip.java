import java.io.*;
import java.util.*;
import java.util.zip.*;

/** Prints what Java finds in each zip file, by its central directory and by its local headers. */
public class ListZip {
  public static void main(String[] files) throws IOException {
    for (String file : files) {
      try (ZipFile zip = new ZipFile(file)) {
        System.out.println(zip.getComment());
        for (ZipEntry entry : Collections.list(zip.entries())) print(entry, zip.getInputStream(entry));
      }
      try (ZipInputStream in = new ZipInputStream(new FileInputStream(file))) {
        for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) print(entry, in);
      }
    }
  }

  static void print(ZipEntry entry, InputStream in) throws IOException {
    String extra = Arrays.toString(Arrays.copyOf(entry.getExtra(), 6));
    String text = new String(in.readAllBytes());
    System.out.println(
        String.join(" ", entry.getName(), "" + entry.getMethod(), "" + entry.getTime(), entry.getComment(), extra, text));
  }
}
