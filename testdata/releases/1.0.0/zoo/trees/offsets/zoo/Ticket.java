package zoo;

import qual.Use;
import qual.Note;
import java.lang.annotation.ElementType;
import java.util.List;

public record Ticket(@Note("holder") String holder, List<@Use(1) String> zones) {}
