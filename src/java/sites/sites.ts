import {
  type CodePlace,
  describeTarget,
  isDeclarationTarget,
  isSignatureTarget,
  type Target,
} from "../../scene/target.js";
import { groupBy } from "../../support/maps.js";
import type { SourceClass } from "../names/source-class.js";
import { childrenOf, walk } from "../syntax/edges.js";
import type { MemberNode, Node } from "../syntax/tree.js";
import { codeSites, type IsUncounted } from "./code-sites.js";
import { anonymousSupertypeSites, boundSites, classSites, fieldSites, methodSites } from "./signature-sites.js";
import type { Site } from "./site.js";

/** The sites of one declaration: `owner.node` itself, one of its members, or a record component. */
export class Sites {
  private knownHeader?: Site[];
  private knownGenerics?: Site[];
  private knownCode?: Site[];
  private lambdas?: Node[];
  private codeByTarget?: Map<string, Site>;
  private codeByNode?: Map<Node, Site[]>;

  constructor(
    readonly owner: SourceClass,
    readonly declaration: MemberNode,
    private readonly isUncounted: IsUncounted,
  ) {}

  all(): Site[] {
    return [...this.outsideCode(), ...this.code];
  }

  outsideCode(): Site[] {
    return [...this.header, ...this.generics];
  }

  /** The site of a target that is not given by bytecode offset. */
  find(target: Target): Site | undefined {
    const key = sourceKey(target);
    if (isSignatureTarget(target)) {
      const matches = (site: Site) => site.target.kind === target.kind && sourceKey(site.target) === key;
      return this.header.find(matches) ?? this.generics.find(matches);
    }
    this.codeByTarget ??= new Map(this.code.map((site) => [sourceKey(site.target), site]));
    return this.codeByTarget.get(key);
  }

  /** The site of an expression or variable in code that plays the role of `target`, however that is numbered. */
  findAt(node: Node, target: Target, alternative = 0): Site | undefined {
    this.codeByNode ??= groupBy(this.code, (site) => site.node);
    const role = roleOf(target, alternative);
    return this.codeByNode.get(node)?.find((site) => roleOf(site.target, 0) === role);
  }

  lambdaAt({ by, value }: CodePlace): Node | undefined {
    this.lambdas ??= lambdasIn(this.declaration);
    return by === "index" ? this.lambdas[value] : undefined;
  }

  private get header(): Site[] {
    this.knownHeader ??= headerSites(this.owner, this.declaration);
    return this.knownHeader;
  }

  /** The sites whose targets depend on what other classes are. */
  private get generics(): Site[] {
    const { owner, declaration } = this;
    if (declaration.kind !== "Class" && declaration.kind !== "Method") return [];
    this.knownGenerics ??= [
      ...boundSites(owner, declaration),
      ...(declaration === owner.node ? anonymousSupertypeSites(owner) : []),
    ];
    return this.knownGenerics;
  }

  private get code(): Site[] {
    this.knownCode ??= codeSites(this.owner, this.declaration, this.isUncounted);
    return this.knownCode;
  }
}

function lambdasIn(declaration: MemberNode): Node[] {
  const lambdas: Node[] = [];
  walk(declaration, (node) => {
    if (node.kind === "LambdaExpression") lambdas.push(node);
    return childrenOf(node);
  });
  return lambdas;
}

function headerSites(owner: SourceClass, declaration: MemberNode): Site[] {
  switch (declaration.kind) {
    case "Class":
      return classSites(owner);
    case "Method":
      return methodSites(owner, declaration);
    case "Variable":
      return fieldSites(owner, declaration);
    case "Initializer":
      return [];
  }
}

/** In source, a call's index alone says whether it is of a constructor. */
function sourceKey(target: Target): string {
  return describeTarget(target.kind === "call-type-argument" ? { ...target, ofConstructor: false } : target);
}

/** Tells apart the sites of one node. */
function roleOf(target: Target, alternative: number): string {
  if (isDeclarationTarget(target)) return "declaration";
  switch (target.kind) {
    case "call-type-argument":
    case "reference-type-argument":
      return `argument ${target.index}`;
    case "insert-annotation":
      return `argument ${target.steps.at(-1)?.index}`;
    case "typecast":
      return `type ${target.part}`;
    case "local-type":
      return `type ${target.alternative || alternative}`;
    default:
      return `type ${alternative}`;
  }
}
