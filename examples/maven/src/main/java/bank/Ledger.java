package bank;

import java.util.HashMap;
import java.util.Map;

public class Ledger {
  private final Map<String, Long> balances = new HashMap<>();

  public Long balance(String account) {
    return balances.get(account);
  }
}
