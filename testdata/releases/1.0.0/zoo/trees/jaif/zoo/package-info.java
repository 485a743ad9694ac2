@Note("package")
package zoo;
import qual.Note;
import java.lang.annotation.ElementType;

