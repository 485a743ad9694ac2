import type { Origin } from "../support/diagnostic.js";
import type { Annotation } from "./annotation.js";
import type { Layout } from "./layout.js";
import type { Declaration, Owner } from "./scene.js";
import type { Target } from "./target.js";
import type { TypePath } from "./type-path.js";
import { NO_PATH } from "./type-path.js";

/** An entry, or a bare `insert-typecast`, which has no annotation. */
export interface Request {
  readonly target: Target;
  readonly path: TypePath;
  readonly annotation?: Annotation;
  readonly layouts?: readonly Layout[];
  readonly origin?: Origin;
}

/**
 * `skipped` deserves a warning. `ignored` does not: the entry is for a class that was not given, or for one of
 * javac's own copies, such as a bridge method.
 */
export type Status = "inserted" | "present" | "skipped" | "ignored";

/** What became of one request. An inserter returns one for each request of every class that it was given. */
export interface Outcome {
  readonly owner: Owner;
  readonly request: Request;
  readonly status: Status;
  /** Why it was skipped or ignored. */
  readonly reason?: string;
}

/** What a declaration asks an inserter to do. */
export function requestsOf({ entries, bareTargets }: Declaration): readonly Request[] {
  const casts = bareTargets?.filter(({ target }) => target.kind === "insert-typecast") ?? [];
  return casts.length === 0 ? entries : [...entries, ...casts.map((cast) => ({ ...cast, path: NO_PATH }))];
}
