import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;

/** Interprets every method of the class files that a list names, as frames.mjs does. */
public class AsmFrames {
  public static void main(String[] args) throws IOException, AnalyzerException {
    List<String> files = Files.readAllLines(Path.of(args[0]));
    for (String file : files) {
      ClassNode node = new ClassNode();
      new ClassReader(Files.readAllBytes(Path.of(file))).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      for (MethodNode method : node.methods) new Analyzer<>(new BasicInterpreter()).analyze(node.name, method);
    }
  }
}
