import type { InputFile } from "../../../files/input.js";
import type { Input } from "../../gather/inputs.js";

/** What each thread needs to change sources. It works on one list: the sources. */
export interface SourceSetup {
  readonly inputs: readonly Input[];
  readonly sources: readonly InputFile[];
}

/** How annotations are written in sources. */
export interface SourceStyle {
  readonly abbreviate?: boolean;
  readonly comments?: boolean;
  /** That of the Annotation File Utilities, or by default, the file's own. */
  readonly layout?: "classic";
  /** Whether an output that is there already may be in the classic layout too. */
  readonly acceptsClassic?: boolean;
}
