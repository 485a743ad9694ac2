import { Access } from "../../classfile/structure/access.js";
import { KNOWN_ANNOTATIONS } from "../../qualifiers/families.js";
import type { FieldNode } from "../program/nodes.js";
import type { Program } from "../program/program.js";

/** Packages whose annotations only describe a field, as those for nullness do. */
const DESCRIPTIVE = /^(java|org\.checkerframework|com\.google\.errorprone|javax\.annotation\.concurrent)\./;

/** Whether the field has an annotation that may be a framework's cue to set it by reflection. */
export function isManaged({ statements }: Program, field: FieldNode): boolean {
  return (
    !field.is(Access.FINAL) &&
    statements.at(field).some(({ annotation: { type } }) => !DESCRIPTIVE.test(type) && !KNOWN_ANNOTATIONS.has(type))
  );
}
