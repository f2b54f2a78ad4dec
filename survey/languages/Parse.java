import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import com.sun.tools.javac.file.JavacFileManager;
import com.sun.tools.javac.parser.JavacParser;
import com.sun.tools.javac.parser.ParserFactory;
import com.sun.tools.javac.parser.Tokens.TokenKind;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.Log;
import com.sun.tools.javac.util.Options;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;

/**
 * Writes the tree that javac's parser gives each line, without positions and parentheses. It calls
 * the parser directly, because the public API sets up a whole compiler for each text.
 */
final class Parse {
  private final Context context = new Context();
  private final List<String> errors = new ArrayList<>();

  private Parse() {
    DiagnosticListener<JavaFileObject> listener =
        diagnostic -> {
          if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
            errors.add(diagnostic.getMessage(Locale.ROOT));
          }
        };
    context.put(DiagnosticListener.class, listener);
    Options.instance(context).put("allowStringFolding", "false");
    JavacFileManager.preRegister(context);
  }

  private String answer(String line) {
    Log log = Log.instance(context);
    // The log reports only one error for a place in a file, and only 100 in all.
    log.useSource(
        new SimpleJavaFileObject(URI.create("string:///line"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoresEncodingErrors) {
            return line;
          }
        });
    log.nerrors = 0;
    errors.clear();
    JavacParser parser = ParserFactory.instance(context).newParser(line, false, false, false);
    Tree tree = parser.parseExpression();
    if (parser.token().kind != TokenKind.EOF) {
      errors.add("the expression ends before the line does");
    }
    if (!errors.isEmpty()) {
      return "error: " + errors.get(0);
    }
    StringBuilder out = new StringBuilder();
    new Writer().scan(tree, out);
    return out.toString();
  }

  private static final class Writer extends TreeScanner<Void, StringBuilder> {
    @Override
    public Void scan(Tree tree, StringBuilder out) {
      if (tree == null || tree instanceof ParenthesizedTree) {
        return super.scan(tree, out);
      }
      // The parser makes one literal of `-1`, and an operation of `-(1)`.
      if (tree instanceof LiteralTree && tree.toString().startsWith("-")) {
        String digits = tree.toString().substring(1);
        out.append("(UNARY_MINUS (").append(tree.getKind()).append(' ').append(digits).append("))");
        return null;
      }
      out.append('(').append(tree.getKind()).append(' ');
      if (tree instanceof IdentifierTree || tree instanceof LiteralTree) {
        out.append(tree);
      } else if (tree instanceof MemberSelectTree member) {
        out.append(member.getIdentifier());
      } else if (tree instanceof MemberReferenceTree reference) {
        out.append(reference.getName());
      }
      super.scan(tree, out);
      out.append(')');
      return null;
    }
  }

  public static void main(String[] arguments) {
    Parse parse = new Parse();
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
        .lines()
        .forEach(line -> out.println(parse.answer(line).replace('\n', ' ')));
  }
}
