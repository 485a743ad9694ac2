/** The places that not every format has, as messages name them. All have methods and their parameters. */
export const PLACES = [
  "modules",
  "packages",
  "classes",
  "fields",
  "record components",
  "type parameters",
  "bounds",
  "supertypes",
  "receivers",
  "thrown types",
  "local and anonymous classes",
  "synthetic members",
  "code",
] as const;

export type Place = (typeof PLACES)[number];

/** What a format can hold, from which follow the warnings about all else. */
export interface Capacity {
  /** What messages call one file. */
  readonly noun: string;
  readonly holds: readonly Place[];
}
