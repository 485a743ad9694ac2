import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.nio.file.*;
import java.util.*;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.tools.*;

/**
 * Lets javac set up and judge a migration.
 *
 * <p>"annotate FOLDER" puts JSR 305's Nullable on each declaration of reference type. "list FOLDER
 * OPTION..." compiles the folder, and prints each declaration that is annotated, and where.
 */
public class Nullables {
  public static void main(String[] args) throws Exception {
    var compiler = ToolProvider.getSystemJavaCompiler();
    var manager = compiler.getStandardFileManager(null, null, null);
    var paths = Files.walk(Path.of(args[1])).filter(p -> p.toString().endsWith(".java")).sorted();
    var files = manager.getJavaFileObjectsFromPaths(paths.toList());
    var problems = new DiagnosticCollector<JavaFileObject>();
    var options = List.of(args).subList(2, args.length);
    var task = (JavacTask) compiler.getTask(null, manager, problems, options, null, files);
    var trees = Trees.instance(task);
    var units = task.parse();
    if (args[0].equals("annotate")) {
      for (var unit : units) annotate(unit, trees.getSourcePositions());
      return;
    }
    task.analyze();
    for (var unit : units) list(unit, trees);
    task.generate();
    for (var problem : problems.getDiagnostics()) {
      if (problem.getKind() == Diagnostic.Kind.ERROR) throw new Error(problem.toString());
    }
  }

  static void annotate(CompilationUnitTree unit, SourcePositions positions) throws Exception {
    // Variables that are declared together start together, and all have to be of reference type.
    var starts = new TreeMap<Integer, Boolean>(Comparator.reverseOrder());
    new TreeScanner<Void, Void>() {
      @Override
      public Void scan(Tree tree, Void unused) {
        Tree type = null;
        if (tree instanceof VariableTree variable) type = variable.getType();
        if (tree instanceof MethodTree method) type = method.getReturnType();
        if (type != null && positions.getEndPosition(unit, type) >= 0) {
          int start = (int) positions.getStartPosition(unit, tree);
          starts.merge(start, !(type instanceof PrimitiveTypeTree), Boolean::logicalAnd);
        }
        return super.scan(tree, unused);
      }
    }.scan(unit, null);
    starts.values().removeIf(isReference -> !isReference);
    if (starts.isEmpty()) return;
    var text = new StringBuilder(unit.getSourceFile().getCharContent(true));
    for (int start : starts.keySet()) {
      var before = text.substring(text.lastIndexOf("\n", start) + 1, start);
      text.insert(start, "@Nullable" + (before.isBlank() ? "\n" + before : " "));
    }
    int afterPackage = (int) positions.getEndPosition(unit, unit.getPackage());
    text.insert(afterPackage, "\n\nimport javax.annotation.Nullable;");
    Files.writeString(Path.of(unit.getSourceFile().toUri()), text);
  }

  static void list(CompilationUnitTree unit, Trees trees) {
    var file = Path.of(unit.getSourceFile().toUri()).getFileName();
    new TreePathScanner<Void, Void>() {
      @Override
      public Void visitVariable(VariableTree tree, Void unused) {
        var element = trees.getElement(getCurrentPath());
        if (isWritten(tree.getType())) print(element, element.asType());
        return super.visitVariable(tree, unused);
      }

      @Override
      public Void visitMethod(MethodTree tree, Void unused) {
        var element = (ExecutableElement) trees.getElement(getCurrentPath());
        if (isWritten(tree.getReturnType())) print(element, element.getReturnType());
        return super.visitMethod(tree, unused);
      }

      boolean isWritten(Tree type) {
        return type != null && trees.getSourcePositions().getEndPosition(unit, type) >= 0;
      }

      void print(Element element, TypeMirror type) {
        var places = new ArrayList<String>();
        for (var each : element.getAnnotationMirrors()) {
          if (each.toString().endsWith(".Nullable")) places.add("declaration " + each);
        }
        for (var each : type.getAnnotationMirrors()) places.add("type " + each);
        // The variable of a multi-catch has a type that nobody wrote, so only the tree has its annotation.
        if (places.isEmpty() && getCurrentPath().getLeaf() instanceof VariableTree variable
            && variable.getType() instanceof UnionTypeTree union) {
          var annotations = union.getTypeAlternatives().get(0) instanceof AnnotatedTypeTree first
              ? first.getAnnotations() : variable.getModifiers().getAnnotations();
          for (var each : annotations) places.add("type @" + trees.getTypeMirror(new TreePath(getCurrentPath(), each)));
        }
        if (type.toString().split("@").length - 1 > type.getAnnotationMirrors().size()) places.add("inside");
        if (!places.isEmpty()) System.out.println(file + " " + element.getKind() + " " + element.getSimpleName() + ": " + places);
      }
    }.scan(unit, null);
  }
}
