package zoo;

import java.util.List;
import qual.Note;
import qual.Use;

public record Ticket(@Note("holder") String holder, List<@Use(1) String> zones) {}
