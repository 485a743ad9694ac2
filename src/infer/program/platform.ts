import type { ClassNode } from "./nodes.js";

/** Whether the class belongs to the JDK and is no input. An analysis that leaves those unread needs no JDK to be installed. */
export function isOfPlatform({ name, isInput }: ClassNode): boolean {
  return !isInput && /^(java|jdk|sun)\./.test(name);
}
