// Every part of a class file is read, and what is written from it can be read again.
import fs from "node:fs";
import { extractClass } from "../../../src/classfile/extract/extract-class.js";
import { javacCopiesIn } from "../../../src/classfile/extract/javac-copies.js";
import { insertIntoClass } from "../../../src/classfile/insert/insert-class.js";
import { stripClass } from "../../../src/classfile/strip-class.js";
import { type ClassFile, parseClassFile } from "../../../src/classfile/structure/class-file.js";
import { Classpath } from "../../../src/classpath/classpath.js";
import { declarationsOf, emptyScene } from "../../../src/scene/scene.js";
import { filesIn } from "../../programs.mjs";
import { damagedBytes } from "../mutations.js";
import { isLocatedInClass } from "../readers.js";
import { compiled } from "../samples.js";
import { type Reader, withoutRefusal } from "../target.js";

export const INPUTS = 60_000;

export function prepare(folder: string): Reader {
  const classes = compiled("classfile/sample", folder);
  const lookup = new Classpath([classes]);
  const sceneOf = (classFiles: ClassFile[]) => {
    const scene = emptyScene();
    for (const each of classFiles) extractClass(each, scene, { allMembers: true, ignoreBridgeMethods: false, lookup });
    return scene;
  };
  const annotated = filesIn(classes, ".class")
    .map((file) => parseClassFile(fs.readFileSync(file), file))
    .filter(({ name }) => !name.startsWith("probe."));
  const scene = sceneOf(annotated);
  // A variable that is given by name is looked up in tables that no other entry reads.
  const variable = { by: "name", name: "i", index: 1 } as const;
  for (const [, { entries }] of declarationsOf(scene)) {
    const locals = entries.filter(({ target }) => "variable" in target);
    entries.push(...locals.map((entry) => ({ ...entry, target: { ...entry.target, variable } })));
  }
  const richest = annotated.filter(({ name }) => name === "shop.Cart");
  const cart = richest.flatMap((each) => [each.bytes, stripClass(each, () => true)]);

  return {
    damaged: damagedBytes([...annotated.map(({ bytes }) => bytes), ...cart, ...cart, ...cart]),
    read(input) {
      const classFile = parseClassFile(input, "A.class");
      const outputs = [
        stripClass(classFile, () => true),
        insertIntoClass(classFile, scene, { overwrite: true, lookup }).bytes,
      ];
      lazyPartsOf(classFile);
      sceneOf([classFile]);
      return withoutRefusal(() => outputs.map((output) => sceneOf([parseClassFile(output, "B.class")])));
    },
    isLocated: isLocatedInClass,
  };
}

function lazyPartsOf(classFile: ClassFile) {
  const { recordComponents = [], fields, methods } = classFile;
  return [
    [classFile.nesting, classFile.enclosingMethod, classFile.bootstrapMethods],
    [classFile, ...recordComponents, ...fields, ...methods].map(({ signature }) => signature),
    fields.map(({ constantValue }) => constantValue),
    methods.map(({ type, exceptions, parameters }) => [type, exceptions, parameters]),
    methods.map(({ code }) => code && [code.instructions, code.exceptionTable, code.lineNumbers, code.localVariables]),
    javacCopiesIn(classFile),
  ];
}
