/** One step down javac's syntax tree, such as `Block.statement 2`. */
export interface AstStep {
  readonly kind: string;
  readonly selector: string;
  readonly index?: number;
}

export type AstPath = readonly AstStep[];

/** Steps that every JAIF reader knows. A selector that ends in `#` takes a number. */
const STANDARD_STEPS = {
  AnnotatedType: "annotation# underlyingType",
  ArrayAccess: "expression index",
  ArrayType: "type",
  Assert: "condition detail",
  Assignment: "variable expression",
  Binary: "leftOperand rightOperand",
  Block: "statement#",
  Case: "expression statement#",
  Catch: "parameter block",
  Class: "bound# initializer# typeParameter#",
  CompoundAssignment: "variable expression",
  ConditionalExpression: "condition trueExpression falseExpression",
  DoWhileLoop: "condition statement",
  EnhancedForLoop: "variable expression statement",
  ExpressionStatement: "expression",
  ForLoop: "initializer# condition update# statement",
  If: "condition thenStatement elseStatement",
  InstanceOf: "expression type",
  LabeledStatement: "statement",
  LambdaExpression: "parameter# body",
  MemberReference: "qualifierExpression typeArgument#",
  MemberSelect: "expression",
  Method: "body type parameter# typeParameter#",
  MethodInvocation: "typeArgument# methodSelect argument#",
  NewArray: "type# dimension# initializer#",
  NewClass: "enclosingExpression typeArgument# identifier argument# classBody",
  ParameterizedType: "type typeArgument#",
  Parenthesized: "expression",
  Return: "expression",
  Switch: "expression case#",
  Synchronized: "expression block",
  Throw: "expression",
  Try: "block catch# finallyBlock",
  TypeCast: "expression type",
  TypeParameter: "bound#",
  Unary: "expression",
  UnionType: "typeAlternative#",
  Variable: "type initializer",
  WhileLoop: "condition statement",
  Wildcard: "bound",
};

/** Steps that AFU's parser rejects, so a path with one of them is written on an `//ext:` line. */
const EXTENSION_STEPS = {
  Annotation: "type argument#",
  BindingPattern: "variable",
  Case: "label# guard body",
  DeconstructionPattern: "deconstructor nestedPattern#",
  InstanceOf: "pattern",
  IntersectionType: "bound#",
  Method: "throws#",
  SwitchExpression: "expression case#",
  Try: "resource#",
  Yield: "value",
};

interface StepRule {
  readonly kind: string;
  readonly selector: string;
  readonly indexed: boolean;
  readonly extension: boolean;
}

function rulesOf(table: Record<string, string>, extension: boolean): [string, StepRule][] {
  return Object.entries(table).flatMap(([kind, selectors]) =>
    selectors.split(" ").map((spelling): [string, StepRule] => {
      const selector = spelling.replace("#", "");
      return [`${kind}.${selector}`, { kind, selector, indexed: selector !== spelling, extension }];
    }),
  );
}

/** Every step, by its `Kind.selector` name. */
export const STEP_RULES: ReadonlyMap<string, StepRule> = new Map([
  ...rulesOf(STANDARD_STEPS, false),
  ...rulesOf(EXTENSION_STEPS, true),
]);

export function printAstPath(path: AstPath): string {
  return path
    .map(({ kind, selector, index }) => `${kind}.${selector}${index === undefined ? "" : ` ${index}`}`)
    .join(", ");
}
