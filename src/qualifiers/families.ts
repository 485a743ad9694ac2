// The well-known nullness annotations. A new family is a new row. A name with a dot is a full name.

export interface Family {
  /** As `--map-to` takes it. The first of each list of names is then the one to write. */
  readonly name?: string;
  readonly package: string;
  readonly nullable: readonly string[];
  readonly nonNull: readonly string[];
  /** Their `@Target`, which some have not. */
  readonly targets?: readonly string[];
  readonly retention: "SOURCE" | "CLASS" | "RUNTIME";
  readonly defaults?: Readonly<Record<string, DefaultScope>>;
  /** About nullness, but no other family can say the same. */
  readonly peculiar?: readonly string[];
  /** The Maven coordinates, with a version that has all of the above. */
  readonly artifact?: string;
}

/** The kinds of values that a default can make non-null. */
export type Covered = "parameter" | "result" | "field";

export interface DefaultScope {
  /** `everything` reaches inside types too, as `@NullMarked` does. `nothing` undoes an outer default. */
  readonly covers: "everything" | "nothing" | readonly Covered[];
  /** The default of the same package with which this one counts as covering everything. */
  readonly partner?: string;
  /** Set if its `value` names the annotation that is the default. */
  readonly namesQualifier?: boolean;
  /** Set if its `value` may list where it applies. */
  readonly listsLocations?: boolean;
  readonly targets?: readonly string[];
}

const TYPES = ["TYPE_USE"];
const TYPES_AND_PARAMETERS = ["TYPE_USE", "TYPE_PARAMETER"];
const DECLARATIONS = ["METHOD", "FIELD", "PARAMETER", "LOCAL_VARIABLE"];
const BOTH = [...DECLARATIONS, "TYPE_USE"];
const SCOPES = ["PACKAGE", "TYPE", "METHOD", "CONSTRUCTOR"];
const USUAL = { nullable: ["Nullable"], nonNull: ["NonNull"] };
const API = { NonNullApi: { covers: ["parameter", "result"] } } as const;
const API_AND_FIELDS = {
  NonNullApi: { covers: ["parameter", "result"], partner: "NonNullFields" },
  NonNullFields: { covers: ["field"], partner: "NonNullApi" },
} as const;

const TARGET_FAMILIES = [
  {
    name: "jspecify",
    package: "org.jspecify.annotations",
    ...USUAL,
    targets: TYPES,
    retention: "RUNTIME",
    defaults: {
      NullMarked: { covers: "everything", targets: ["MODULE", ...SCOPES] },
      NullUnmarked: { covers: "nothing", targets: SCOPES },
    },
    artifact: "org.jspecify:jspecify:1.0.0",
  },
  {
    name: "checker",
    package: "org.checkerframework.checker.nullness.qual",
    ...USUAL,
    targets: TYPES_AND_PARAMETERS,
    retention: "RUNTIME",
    defaults: {
      "org.checkerframework.framework.qual.DefaultQualifier": {
        covers: "everything",
        namesQualifier: true,
        targets: [...SCOPES, "FIELD", "LOCAL_VARIABLE", "PARAMETER"],
      },
    },
    peculiar: ["MonotonicNonNull", "PolyNull"],
    artifact: "org.checkerframework:checker-qual:3.49.5",
  },
  {
    name: "jetbrains",
    package: "org.jetbrains.annotations",
    nullable: ["Nullable"],
    nonNull: ["NotNull"],
    targets: BOTH,
    retention: "CLASS",
    defaults: { NotNullByDefault: { covers: "everything", targets: ["TYPE", "PACKAGE"] } },
    peculiar: ["UnknownNullability"],
    artifact: "org.jetbrains:annotations:26.0.2",
  },
  {
    name: "eclipse",
    package: "org.eclipse.jdt.annotation",
    ...USUAL,
    targets: TYPES,
    retention: "CLASS",
    defaults: { NonNullByDefault: { covers: "everything", listsLocations: true } },
    artifact: "org.eclipse.jdt:org.eclipse.jdt.annotation:2.3.0",
  },
  {
    name: "jsr305",
    package: "javax.annotation",
    nullable: ["Nullable", "CheckForNull"],
    nonNull: ["Nonnull"],
    retention: "RUNTIME",
    defaults: { ParametersAreNonnullByDefault: { covers: ["parameter"] } },
    peculiar: ["ParametersAreNullableByDefault"],
    artifact: "com.google.code.findbugs:jsr305:3.0.2",
  },
] as const satisfies readonly Family[];

export const FAMILIES: readonly Family[] = [
  ...TARGET_FAMILIES,
  { package: "jakarta.annotation", nullable: ["Nullable"], nonNull: ["Nonnull"], retention: "RUNTIME" },
  {
    package: "org.checkerframework.checker.nullness.compatqual",
    nullable: ["NullableDecl"],
    nonNull: ["NonNullDecl"],
    retention: "RUNTIME",
    peculiar: ["MonotonicNonNullDecl", "PolyNullDecl"],
  },
  {
    package: "org.checkerframework.checker.nullness.compatqual",
    nullable: ["NullableType"],
    nonNull: ["NonNullType"],
    targets: TYPES_AND_PARAMETERS,
    retention: "RUNTIME",
    peculiar: ["MonotonicNonNullType", "PolyNullType"],
  },
  { package: "org.springframework.lang", ...USUAL, retention: "RUNTIME", defaults: API_AND_FIELDS },
  { package: "reactor.util.annotation", ...USUAL, retention: "RUNTIME", defaults: API },
  {
    package: "androidx.annotation",
    nullable: ["Nullable", "RecentlyNullable"],
    nonNull: ["NonNull", "RecentlyNonNull"],
    retention: "CLASS",
  },
  { package: "android.annotation", ...USUAL, retention: "SOURCE" },
  { package: "android.support.annotation", ...USUAL, retention: "CLASS" },
  { package: "com.android.annotations", ...USUAL, retention: "CLASS" },
  {
    package: "edu.umd.cs.findbugs.annotations",
    nullable: ["CheckForNull", "Nullable", "PossiblyNull"],
    nonNull: ["NonNull"],
    retention: "CLASS",
    defaults: {
      DefaultAnnotation: { covers: ["parameter", "result", "field"], namesQualifier: true },
      DefaultAnnotationForFields: { covers: ["field"], namesQualifier: true },
      DefaultAnnotationForMethods: { covers: ["result"], namesQualifier: true },
      DefaultAnnotationForParameters: { covers: ["parameter"], namesQualifier: true },
      ReturnValuesAreNonnullByDefault: { covers: ["result"] },
    },
    peculiar: ["UnknownNullness"],
  },
  { package: "io.reactivex.rxjava3.annotations", ...USUAL, targets: [...BOTH, "TYPE_PARAMETER"], retention: "CLASS" },
  { package: "io.reactivex.annotations", ...USUAL, retention: "CLASS" },
  { package: "io.micronaut.core.annotation", ...USUAL, retention: "RUNTIME" },
  { package: "io.micrometer.core.lang", ...USUAL, retention: "RUNTIME", defaults: API_AND_FIELDS },
  { package: "com.mongodb.lang", ...USUAL, retention: "RUNTIME", defaults: API },
  {
    package: "org.netbeans.api.annotations.common",
    nullable: ["CheckForNull", "NullAllowed"],
    nonNull: ["NonNull"],
    retention: "CLASS",
    peculiar: ["NullUnknown"],
  },
];

export type FamilyName = (typeof TARGET_FAMILIES)[number]["name"];

export const FAMILY_NAMES: readonly FamilyName[] = TARGET_FAMILIES.map(({ name }) => name);

export function familyNamed(name: FamilyName): Family {
  return TARGET_FAMILIES[FAMILY_NAMES.indexOf(name)] as Family;
}

export function fullName(family: Family, name: string): string {
  return name.includes(".") ? name : `${family.package}.${name}`;
}

export type Role = "nullable" | "non-null" | "peculiar" | DefaultScope;

/** Every annotation of the table, by its full name. */
export const KNOWN_ANNOTATIONS: ReadonlyMap<string, { readonly family: Family; readonly role: Role }> = new Map(
  FAMILIES.flatMap((family) => {
    const as = (role: Role, names: readonly string[] = []) =>
      names.map((name) => [fullName(family, name), { family, role }] as const);
    return [
      ...as("nullable", family.nullable),
      ...as("non-null", family.nonNull),
      ...as("peculiar", family.peculiar),
      ...Object.entries(family.defaults ?? {}).flatMap(([name, scope]) => as(scope, [name])),
    ];
  }),
);
