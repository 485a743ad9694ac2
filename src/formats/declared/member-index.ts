import { Access } from "../../classfile/structure/access.js";
import { groupBy, obtain } from "../../support/maps.js";
import { nearest } from "../../support/nearest.js";
import { Refusal } from "../../support/refusal.js";
import { suggestion } from "../../support/wording.js";
import type { DeclaredClass, DeclaredMember } from "./declared-class.js";

/** Beyond this many misses in a class, the file is for other code, and searching for typos would be quadratic. */
const MAX_SUGGESTIONS = 20;
/** From this many members of one name on, an index of their spellings pays. */
const MANY_OVERLOADS = 3;

/** How a format names members. */
export interface Naming {
  /** What tells a member from the others of its name. */
  spell(member: DeclaredMember, owner: DeclaredClass): string;
  /** A spelling without packages, for a member of a source in which some class is not known. */
  loosen(spelling: string): string;
}

interface Members {
  readonly byName: ReadonlyMap<string, readonly DeclaredMember[]>;
  readonly bySpelling: Map<string, ReadonlyMap<string, readonly DeclaredMember[]>>;
  misses: number;
}

export function isSynthetic({ kind, flags }: DeclaredMember): boolean {
  return (flags & (kind === "method" ? Access.SYNTHETIC | Access.BRIDGE : Access.SYNTHETIC)) !== 0;
}

/** Finds the members that a file names, by spelling the real ones as the file's format does. */
export class MemberIndex {
  private readonly classes = new Map<DeclaredClass, Members>();

  constructor(private readonly naming: Naming) {}

  /** The fields and methods of one name, with `<init>` for constructors. */
  named(owner: DeclaredClass, name: string): readonly DeclaredMember[] {
    return this.membersOf(owner).byName.get(name) ?? [];
  }

  /** There are several where overloads differ only in the bounds of their type variables, which a name may lack. */
  find(owner: DeclaredClass, name: string, spelling: string): readonly DeclaredMember[] {
    const { loosen } = this.naming;
    const spell = (member: DeclaredMember) => this.naming.spell(member, owner);
    const named = this.named(owner, name);
    const exact =
      named.length < MANY_OVERLOADS
        ? named.filter((member) => spell(member) === spelling)
        : (obtain(this.membersOf(owner).bySpelling, name, () => groupBy(named, spell)).get(spelling) ?? []);
    if (exact.length > 0)
      return exact.length === 1 || exact.every(isSynthetic) ? exact : exact.filter((member) => !isSynthetic(member));
    const loose = named.filter((member) => member.unknownClass && loosen(spell(member)) === loosen(spelling));
    return loose.length === 1 ? loose : [];
  }

  /** The other members that have the same name in this format. */
  namesakesOf(owner: DeclaredClass, member: DeclaredMember): DeclaredMember[] {
    if (this.named(owner, member.name).length < 2) return [];
    return this.find(owner, member.name, this.naming.spell(member, owner)).filter((each) => each !== member);
  }

  /** The reason to give when nothing was found. `show` writes a member as the file would. */
  noSuchMember(owner: DeclaredClass, name: string, written: string, show: (member: DeclaredMember) => string): Refusal {
    const members = this.membersOf(owner);
    if (++members.misses > MAX_SUGGESTIONS) return new Refusal("no such member");
    const likely = members.byName.get(name) ?? members.byName.get(nearest(name, members.byName.keys()) ?? "") ?? [];
    const shown = likely.filter((member) => !isSynthetic(member)).map(show);
    return new Refusal(`no such member${suggestion(shown.length === 1 ? shown[0] : nearest(written, shown))}`);
  }

  private membersOf(owner: DeclaredClass): Members {
    return obtain(this.classes, owner, () => ({
      byName: groupBy<string, DeclaredMember>([...owner.fields, ...owner.methods], ({ name }) => name),
      bySpelling: new Map(),
      misses: 0,
    }));
  }
}
