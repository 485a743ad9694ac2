import { extractClass } from "../classfile/extract/extract-class.js";
import type { InputFile } from "../files/input.js";
import { printStub } from "../formats/stub/print-stub.js";
import { nameFilter } from "../scene/filter.js";
import { emptyScene } from "../scene/scene.js";
import { collecting, type Diagnostic, InputError } from "../support/diagnostic.js";
import type { Printed } from "./extract.js";
import { classesIn, classpathOf, emptinessWarnings, readClass, uncompiledSourcesIn } from "./inputs/contents.js";
import type { Input } from "./inputs/gather.js";
import type { ExtractOptions } from "./job/options.js";

/** Returns a function that prints some of the inputs as one stub. */
export function stubPrinter(inputs: readonly Input[], options: ExtractOptions): (some: readonly Input[]) => Printed {
  const ofSources = inputs.find((input) => classesIn(input).length === 0 && uncompiledSourcesIn(input).length > 0);
  if (ofSources) throw InputError.at({ file: ofSources.name }, "--format astub needs class files, and not sources");
  const classpath = classpathOf(inputs, options.classpath);
  return (some) => {
    const diagnostics: Diagnostic[] = emptinessWarnings(some, ["class"]);
    const read = (file: InputFile) => {
      const classFile = readClass(file);
      // Extraction reads every annotation, and so finds the damage that would stop the whole stub.
      extractClass(classFile, emptyScene(), { allMembers: false, ignoreBridgeMethods: true, lookup: classpath });
      return classFile;
    };
    const classes = some.flatMap(classesIn).flatMap((file) => collecting(diagnostics, () => read(file)) ?? []);
    const text = printStub(classes, classpath, nameFilter(options), { allMembers: options.allMembers });
    return { text, isEmpty: classes.length === 0, diagnostics };
  };
}
