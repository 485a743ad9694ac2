import qual.Note;
import java.lang.annotation.ElementType;

@Note("module")
module zoo.core {}
