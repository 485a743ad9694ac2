// Writes generic types as javac's messages and IntelliJ's items do: in full, with dots, and with no space in `<K,V>`.

import { Access } from "../../classfile/structure/access.js";
import type { ArgumentSignature } from "../../classfile/structure/signature.js";
import type { DeclaredMethod } from "./declared-class.js";
import type { DeclaredClasses } from "./declared-classes.js";

export function spellType(type: ArgumentSignature, classes: DeclaredClasses): string {
  switch (type.kind) {
    case "primitive":
    case "variable":
      return type.name;
    case "array":
      return `${spellType(type.component, classes)}[]`;
    case "wildcard":
      return type.bound ? `? ${type.bound.relation} ${spellType(type.bound.type, classes)}` : "?";
    case "class": {
      const { name, outer, arguments: list } = type;
      const head = outer ? `${spellType(outer, classes)}.${name.slice(outer.name.length + 1)}` : classes.fullName(name);
      return list.length > 0 ? `${head}<${list.map((each) => spellType(each, classes)).join(",")}>` : head;
    }
  }
}

export function spellParameters({ signature, flags }: DeclaredMethod, classes: DeclaredClasses): string[] {
  return signature.parameters.map((type, index, { length }) => {
    const text = spellType(type, classes);
    return flags & Access.VARARGS && index === length - 1 ? text.replace(/\[\]$/, "...") : text;
  });
}

/** `java.util.Map.Entry<K,a.B>` gives `Entry<K,B>`. */
export function withSimpleNames(text: string): string {
  return text.replace(/(?<![\p{L}\p{N}_])(?:[\p{L}\p{N}_]+[.$])+(?=[\p{L}_])/gu, "");
}
