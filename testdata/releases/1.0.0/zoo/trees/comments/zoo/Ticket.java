package zoo;

import java.util.List;

public record Ticket(/*@qual.Note("holder")*/ String holder, List</*@qual.Use(1)*/ String> zones) {}
