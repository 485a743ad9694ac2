import fs from "node:fs";

const TEMPLATE = fs.readFileSync(new URL("../../testdata/formats/Shelf.java", import.meta.url), "utf8");

export const PLACE_COUNT = TEMPLATE.split("§").length - 1;
export const NULLABLE = "@org.jspecify.annotations.Nullable ";
export const NON_NULL = "@org.jspecify.annotations.NonNull ";

/** The source with the text that `annotationAt` gives for each of its places. */
export function shelf(annotationAt: (place: number) => string = () => "") {
  let place = 0;
  return { name: "shop/Shelf.java", content: TEMPLATE.replaceAll("§", () => annotationAt(place++)) };
}

export const QUALIFIERS = ["Nullable", "NonNull"].map((name) => ({
  name: `org/jspecify/annotations/${name}.java`,
  content: `package org.jspecify.annotations; import java.lang.annotation.*;
    @Target(ElementType.TYPE_USE) @Retention(RetentionPolicy.RUNTIME) public @interface ${name} {}`,
}));

export const fullShelf = shelf((place) => (place % 3 === 0 ? NON_NULL : NULLABLE));
