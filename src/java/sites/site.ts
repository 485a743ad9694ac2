import type { Target } from "../../scene/target.js";
import type { Scope } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import type {
  Annotatable,
  ClassNode,
  MethodNode,
  Modifiers,
  NewArrayNode,
  Node,
  TypeNode,
  TypeParameterNode,
  WildcardType,
} from "../syntax/tree.js";

/** A place that a JAIF can name. Insertion, extraction and conversion all work from the same sites. */
export type Site = DeclarationSite | TypeSite | PointSite | UnwrittenSite | RefusedSite;

export interface SiteBase {
  /** In source terms: code is named by indexes and variable names, never by offsets. */
  readonly target: Target;
  /** The declaration or expression that the target names. */
  readonly node: Node;
  readonly scope: Scope;
  /** Set when another site names the same text, and is the one that extraction should use. */
  readonly alias?: boolean;
}

/** The `java.lang.annotation.ElementType` of a declaration. */
export type DeclarationKind =
  "TYPE" | "ANNOTATION_TYPE" | "FIELD" | "RECORD_COMPONENT" | "METHOD" | "CONSTRUCTOR" | "PARAMETER" | "LOCAL_VARIABLE";

export interface DeclarationSite extends SiteBase {
  readonly kind: "declaration";
  readonly declares: DeclarationKind;
  readonly modifiers: Modifiers;
  /** Where a new annotation goes. */
  readonly offset: number;
}

/** A written type. A type path picks one of its parts. */
export interface TypeSite extends SiteBase {
  readonly kind: "type";
  readonly type: TypeNode;
  /** Of the declaration that the type belongs to. Their type annotations apply to the closest part (JLS 9.7.4). */
  readonly modifiers?: Modifiers;
}

/** A name that stands for a type without parts: a type parameter, a constructor or an enum constant. */
export interface PointSite extends SiteBase {
  readonly kind: "point";
  readonly place: Annotatable;
  /** For a constructor or an enum constant, whose annotations are their modifiers. */
  readonly modifiers?: Modifiers;
  /** The class that is made. If it is an inner class, the path to it has `inner` steps. */
  readonly made?: SourceClass;
}

/** A type that Java implies, and that insertion can write out. */
interface UnwrittenSite extends SiteBase {
  readonly kind: "unwritten";
  readonly missing: Missing;
}

export type Missing =
  | { readonly what: "receiver"; readonly of: MethodNode; readonly owner: SourceClass }
  | { readonly what: "superclass"; readonly of: ClassNode }
  | { readonly what: "bound"; readonly of: TypeParameterNode | WildcardType }
  /** Of bare braces. `type` is the array type that they make. */
  | { readonly what: "array-type"; readonly of: NewArrayNode; readonly type: TypeNode };

/** A target that exists, but where no annotation can go, or none with certainty. */
interface RefusedSite extends SiteBase {
  readonly kind: "refused";
  readonly reason: string;
  /** A written type that has no certain target. */
  readonly type?: TypeNode;
}
