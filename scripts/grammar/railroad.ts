import type { Expression } from "./rules.js";

const RADIUS = 10;
const GAP = 10;
const BOX_HEIGHT = 24;
const CHARACTER_WIDTH = 8;

/** A piece of track that is entered at (x, y) and left at (x + width, y). */
interface Shape {
  width: number;
  above: number;
  below: number;
  draw(x: number, y: number): string;
}

const NOTHING: Shape = { width: 0, above: 0, below: 0, draw: () => "" };

export function escapeHtml(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function railroadOf(name: string, expression: Expression): string {
  const shape = shapeOf(expression);
  const [width, height, y] = [shape.width + 4 * GAP, shape.above + shape.below + 2 * GAP, shape.above + GAP];
  const ends = track(`M1 ${y - 6}v12m0 -6H${2 * GAP}M${width - 2 * GAP} ${y}H${width - 1}m0 -6v12`);
  const size = `width="${width}" height="${height}"`;
  return `<svg ${size} role="group" aria-label="Diagram of ${name}">${ends}${shape.draw(2 * GAP, y)}</svg>`;
}

function shapeOf(expression: Expression): Shape {
  switch (expression.kind) {
    case "literal":
    case "token":
    case "rule":
      return box(expression.kind, expression.text);
    case "sequence":
      return sequence(expression.items.map(shapeOf));
    case "choice":
      return branches(expression.items.map(shapeOf), "forward");
    case "optional":
      return branches([NOTHING, shapeOf(expression.item)], "forward");
    case "repeat":
      return branches(
        [shapeOf(expression.item), expression.separator ? shapeOf(expression.separator) : NOTHING],
        "back",
      );
  }
}

function track(steps: string): string {
  return `<path d="${steps}"/>`;
}

function box(kind: string, text: string): Shape {
  const width = text.length * CHARACTER_WIDTH + 2 * GAP;
  const half = BOX_HEIGHT / 2;
  const draw = (x: number, y: number) => {
    const corner = kind === "rule" ? 2 : half;
    const frame = `<rect class="${kind}" x="${x}" y="${y - half}" width="${width}" height="${BOX_HEIGHT}" rx="${corner}"/>`;
    const label = `<text x="${x + width / 2}" y="${y + 4}">${escapeHtml(text)}</text>`;
    return kind === "literal" ? frame + label : `<a href="#${text}">${frame}${label}</a>`;
  };
  return { width, above: half, below: half, draw };
}

function sequence(parts: Shape[]): Shape {
  const startOf = (index: number) => parts.slice(0, index).reduce((sum, { width }) => sum + width + GAP, 0);
  return {
    width: Math.max(startOf(parts.length) - GAP, 0),
    above: Math.max(0, ...parts.map(({ above }) => above)),
    below: Math.max(0, ...parts.map(({ below }) => below)),
    draw: (x, y) =>
      parts
        .map(
          (part, index) =>
            (index ? track(`M${x + startOf(index)} ${y}h${-GAP}`) : "") + part.draw(x + startOf(index), y),
        )
        .join(""),
  };
}

/** Rows under one another. The first is on the main line, and the others are ways past it or ways back. */
function branches(rows: Shape[], direction: "forward" | "back"): Shape {
  const R = RADIUS;
  const inner = Math.max(...rows.map(({ width }) => width));
  let [drop, below] = [0, 0];
  const placed = rows.map((row, index) => {
    if (index > 0) drop += Math.max(below + GAP + row.above, 2 * R);
    below = row.below;
    return { row, drop };
  });
  const drawRow = (x: number, y: number, { row, drop }: (typeof placed)[number]) => {
    const [left, right, rowY] = [x + 2 * R, x + 2 * R + inner, y + drop];
    const content = row.draw(left, rowY) + track(`M${left + row.width} ${rowY}H${right}`);
    if (drop === 0) return content + track(`M${x} ${y}H${left}M${right} ${y}h${2 * R}`);
    const turn = direction === "forward" ? R : -R;
    const rise = 2 * R - drop;
    return (
      content +
      track(`M${left} ${rowY}q${-R} 0 ${-R} ${-R}v${rise}q0 ${-R} ${-turn} ${-R}`) +
      track(`M${right} ${rowY}q${R} 0 ${R} ${-R}v${rise}q0 ${-R} ${turn} ${-R}`)
    );
  };
  return {
    width: inner + 4 * R,
    above: rows[0]?.above ?? 0,
    below: drop + below,
    draw: (x, y) => placed.map((each) => drawRow(x, y, each)).join(""),
  };
}
