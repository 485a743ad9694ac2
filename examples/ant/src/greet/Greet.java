package greet;

import org.apache.tools.ant.Task;
import qual.Nullable;

/** An Ant task that greets whoever the property `guest` names. */
public class Greet extends Task {
  @Override
  public void execute() {
    @Nullable String guest = getProject().getProperty("guest");
    log("Hello, " + (guest == null ? "stranger" : guest));
  }
}
