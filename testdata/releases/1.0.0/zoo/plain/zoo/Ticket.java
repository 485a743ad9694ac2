package zoo;

import java.util.List;

public record Ticket(String holder, List<String> zones) {}
