// The syntax tree. Statements and expressions have the kinds and shape of javac's tree, on which JAIF's AST paths
// and source indexes are defined. Types are kept flat, as they are written.

/** Offsets into the source text; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

interface Of<Kind extends string> extends Span {
  readonly kind: Kind;
}

export interface CompilationUnit {
  readonly package?: PackageNode;
  readonly imports: readonly ImportNode[];
  readonly classes: readonly ClassNode[];
  readonly module?: ModuleNode;
  /** Every annotation that is not the value of another, in source order. */
  readonly annotations: readonly AnchoredAnnotation[];
}

export interface AnchoredAnnotation {
  readonly node: AnnotationNode;
  /** The next token that is not of an annotation. Unlike a comment, it always lies within what is annotated. */
  readonly anchor: number;
}

export interface PackageNode extends Of<"Package"> {
  readonly modifiers: Modifiers;
  readonly name: string;
}

export interface ModuleNode extends Of<"Module"> {
  readonly modifiers: Modifiers;
  readonly name: string;
}

export interface ImportNode extends Span {
  /** Without the `.*` of an on-demand import. */
  readonly name: string;
  readonly form: "single" | "on-demand" | "module";
  readonly isStatic: boolean;
  /** The comment that holds it, if it is written as `>>> import a.B;` inside one. */
  readonly comment?: Span;
}

/** `start` is where the declaration starts, even when it has no modifiers. */
export interface Modifiers {
  readonly start: number;
  readonly keywords: readonly string[];
  readonly annotations: readonly AnnotationNode[];
}

export interface AnnotationNode extends Of<"Annotation"> {
  readonly name: string;
  /** A lone value has the name `value`. Braces are a `NewArray` without a type. */
  readonly arguments: readonly { readonly name: string; readonly value: Expression }[];
  /** The comment that holds it, if it is written inside one. */
  readonly comment?: Span;
}

export interface ClassNode extends Of<"Class"> {
  readonly flavor: "class" | "interface" | "enum" | "record" | "annotation" | "anonymous";
  readonly modifiers: Modifiers;
  readonly name: string;
  readonly typeParameters: readonly TypeParameterNode[];
  /** Just after the name or the type parameters. */
  readonly headerEnd: number;
  readonly components: readonly VariableNode[];
  readonly superclass?: TypeNode;
  /** What a class implements or an interface extends. */
  readonly interfaces: readonly TypeNode[];
  readonly members: readonly MemberNode[];
  /** The local and anonymous classes of this class's own code, in source order. */
  readonly localClasses: readonly LocalClass[];
  /** Set for an enum whose constants are not followed by a semicolon. */
  readonly lacksSemicolon?: boolean;
  /** Set for the unwritten class around the members of a compact source file. */
  readonly implicit?: boolean;
}

export interface LocalClass {
  readonly node: ClassNode;
  /** For an anonymous class, the expression that declares it. */
  readonly creation?: NewClassNode;
  /** Where the block that declares a named class ends. */
  scopeEnd: number;
}

export type MemberNode = VariableNode | MethodNode | InitializerNode | ClassNode;

interface InitializerNode extends Of<"Initializer"> {
  readonly isStatic: boolean;
  readonly body: BlockNode;
}

export interface MethodNode extends Of<"Method"> {
  /** As in javac, these include the annotations that follow the type parameters. */
  readonly modifiers: Modifiers;
  readonly typeParameters: readonly TypeParameterNode[];
  /** Missing for a constructor. */
  readonly result?: TypeNode;
  /** `<init>` for a constructor. */
  readonly name: string;
  readonly nameStart: number;
  readonly receiver?: VariableNode;
  readonly parameters: readonly VariableNode[];
  /** Just after the opening parenthesis. Missing for a record's compact constructor. */
  readonly parametersStart?: number;
  readonly throws: readonly TypeNode[];
  readonly defaultValue?: Expression;
  readonly body?: BlockNode;
}

export interface TypeParameterNode extends Of<"TypeParameter"> {
  readonly annotations: readonly AnnotationNode[];
  readonly name: string;
  readonly nameStart: number;
  readonly bounds: readonly TypeNode[];
}

export type VariableRole =
  | "field"
  | "enum-constant"
  | "component"
  | "receiver"
  | "parameter"
  | "lambda-parameter"
  | "local"
  | "resource"
  | "catch"
  | "binding";

/** Variables that are declared together share one `modifiers` object, `start` and element type. */
export interface VariableNode extends Of<"Variable"> {
  readonly role: VariableRole;
  readonly modifiers: Modifiers;
  /** Missing for `var`, an untyped lambda parameter and an enum constant. */
  readonly type?: TypeNode;
  /** The first token after the modifiers. */
  readonly typeStart: number;
  readonly name: string;
  readonly nameStart: number;
  /** For an enum constant, a `NewClass` without a type. */
  readonly initializer?: Expression;
}

export type TypeNode = PrimitiveType | NamedType | ArrayType | WildcardType | CompoundType;

/** Something that type annotations go in front of: `start` is its token, after those already there. */
export interface Annotatable {
  readonly start: number;
  readonly annotations: readonly AnnotationNode[];
  /** Why no annotation can be written here after all. */
  readonly obstacle?: string;
}

/** `void` counts as one. */
export interface PrimitiveType extends Of<"PrimitiveType">, Annotatable {
  readonly name: string;
}

export interface NamedType extends Of<"NamedType"> {
  readonly segments: readonly Segment[];
}

/** One name of a dotted type: a package, a class or a type variable. */
export interface Segment extends Annotatable {
  readonly name: string;
  /** Empty for `<>`. */
  readonly typeArguments?: readonly TypeNode[];
}

export interface ArrayType extends Of<"ArrayType"> {
  readonly element: PrimitiveType | NamedType;
  /** Outermost first, so brackets after a variable's name precede those before it (JLS 10.2). */
  readonly dimensions: readonly Annotatable[];
  readonly varargs?: boolean;
}

export interface WildcardType extends Of<"Wildcard">, Annotatable {
  readonly relation?: "extends" | "super";
  readonly bound?: TypeNode;
}

interface CompoundType extends Of<"UnionType" | "IntersectionType"> {
  readonly parts: readonly TypeNode[];
}

export interface BlockNode extends Of<"Block"> {
  readonly statements: readonly Statement[];
}

export interface SwitchNode extends Of<"Switch" | "SwitchExpression"> {
  readonly expression: Expression;
  readonly cases: readonly CaseNode[];
}

export interface CaseNode extends Of<"Case"> {
  /** Without `default`. */
  readonly labels: readonly (Expression | Pattern)[];
  readonly guard?: Expression;
  /** Empty for an arrow case. */
  readonly statements: readonly Statement[];
  /** What follows an arrow: a block, a `throw` or an expression. */
  readonly body?: Statement | Expression;
}

export interface TryNode extends Of<"Try"> {
  readonly resources: readonly (VariableNode | Expression)[];
  readonly block: BlockNode;
  readonly catches: readonly CatchNode[];
  readonly finallyBlock?: BlockNode;
}

export interface CatchNode extends Of<"Catch"> {
  readonly parameter: VariableNode;
  readonly block: BlockNode;
}

interface IfNode extends Of<"If"> {
  readonly condition: Expression;
  readonly thenStatement: Statement;
  readonly elseStatement?: Statement;
}

interface ForLoopNode extends Of<"ForLoop"> {
  readonly initializers: readonly Statement[];
  readonly condition?: Expression;
  readonly updates: readonly Statement[];
  readonly statement: Statement;
}

interface EnhancedForLoopNode extends Of<"EnhancedForLoop"> {
  readonly variable: VariableNode;
  readonly expression: Expression;
  readonly statement: Statement;
}

/** The required parentheses of `if`, `while`, `switch` and `synchronized` are `Parenthesized` nodes. */
export type Statement =
  | BlockNode
  | VariableNode
  | ClassNode
  | SwitchNode
  | TryNode
  | IfNode
  | ForLoopNode
  | EnhancedForLoopNode
  | Of<"Empty">
  | (Of<"Break" | "Continue"> & { readonly label?: string })
  | (Of<"ExpressionStatement" | "Throw" | "Yield"> & { readonly expression: Expression })
  | (Of<"Return"> & { readonly expression?: Expression })
  | (Of<"Assert"> & { readonly condition: Expression; readonly detail?: Expression })
  | (Of<"WhileLoop" | "DoWhileLoop"> & { readonly condition: Expression; readonly statement: Statement })
  | (Of<"LabeledStatement"> & { readonly label: string; readonly statement: Statement })
  | (Of<"Synchronized"> & { readonly expression: Expression; readonly block: BlockNode });

export type Pattern =
  | (Of<"BindingPattern"> & { readonly variable: VariableNode })
  | (Of<"DeconstructionPattern"> & { readonly type: TypeNode; readonly nested: readonly Pattern[] })
  | Of<"AnyPattern">;

/** `true`, `false` and `null` are literals too. `text` has its `\uXXXX` escapes translated. */
interface LiteralNode extends Of<"Literal"> {
  readonly text: string;
}

/** `this` and `super` are identifiers too. */
export interface IdentifierNode extends Of<"Identifier"> {
  readonly name: string;
}

export interface MemberSelectNode extends Of<"MemberSelect"> {
  readonly expression: Expression;
  readonly name: string;
  readonly nameStart: number;
}

export interface MethodInvocationNode extends Of<"MethodInvocation"> {
  readonly method: IdentifierNode | MemberSelectNode;
  readonly typeArguments: readonly TypeNode[];
  readonly arguments: readonly Expression[];
}

export interface NewClassNode extends Of<"NewClass"> {
  readonly enclosing?: Expression;
  readonly typeArguments: readonly TypeNode[];
  /** Missing for an enum constant. */
  readonly type?: NamedType;
  readonly arguments: readonly Expression[];
  readonly body?: ClassNode;
}

export interface NewArrayNode extends Of<"NewArray"> {
  /** The whole created type. Missing for bare braces. */
  readonly type?: ArrayType;
  readonly sizes: readonly Expression[];
  readonly initializers?: readonly Expression[];
}

export interface LambdaNode extends Of<"LambdaExpression"> {
  readonly parameters: readonly VariableNode[];
  readonly body: Expression | BlockNode;
}

export interface MemberReferenceNode extends Of<"MemberReference"> {
  /** A plain dotted name is an expression here, although it may name a type. */
  readonly qualifier: Expression | TypeNode;
  readonly typeArguments: readonly TypeNode[];
  /** `new` for a constructor reference. */
  readonly name: string;
}

export interface TypeCastNode extends Of<"TypeCast"> {
  readonly type: TypeNode;
  readonly expression: Expression;
}

/** Has either a type or a pattern. */
export interface InstanceOfNode extends Of<"InstanceOf"> {
  readonly expression: Expression;
  readonly type?: TypeNode;
  readonly pattern?: Pattern;
}

export interface OperationNode extends Of<"Binary" | "Assignment" | "CompoundAssignment"> {
  readonly left: Expression;
  readonly operator: string;
  readonly right: Expression;
}

export interface UnaryNode extends Of<"Unary"> {
  readonly operator: string;
  readonly expression: Expression;
}

export interface ConditionalNode extends Of<"ConditionalExpression"> {
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

export type Expression =
  | LiteralNode
  | IdentifierNode
  | MemberSelectNode
  | MethodInvocationNode
  | NewClassNode
  | NewArrayNode
  | LambdaNode
  | MemberReferenceNode
  | TypeCastNode
  | InstanceOfNode
  | OperationNode
  | UnaryNode
  | ConditionalNode
  | SwitchNode
  | AnnotationNode
  | (Of<"Parenthesized"> & { readonly expression: Expression })
  | (Of<"ArrayAccess"> & { readonly expression: Expression; readonly index: Expression })
  | (Of<"ClassLiteral"> & { readonly type: TypeNode });

export type Node = MemberNode | TypeParameterNode | TypeNode | Statement | CaseNode | CatchNode | Pattern | Expression;
