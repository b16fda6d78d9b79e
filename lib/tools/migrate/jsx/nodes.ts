// This folder makes JSX of HTML, and prints it as a person would lay it out.
import { names } from "../../../react/result-nodes.js";
import type { Computed } from "../code/values.js";
import { commented, quoted } from "../generated-code.js";

export interface JsxElement {
  readonly is: "element";
  /** Empty for a fragment. */
  readonly name: string;
  /** The element of HTML that a `LegacyTag` stands for. */
  readonly tag?: string;
  /** Each as it is written, or a prop whose value is JSX. */
  readonly props: readonly (string | { readonly name: string; readonly nodes: readonly JsxNode[] })[];
  readonly children: readonly JsxNode[];
}

/** A `ContentPlaceHolder`. What it becomes is settled when all the pages that fill it are known. */
export interface Slot {
  readonly is: "slot";
  readonly id: string;
  readonly children: readonly JsxNode[];
}

export type JsxNode =
  | JsxElement
  | Slot
  | { readonly is: "text"; readonly text: string }
  | { readonly is: "comment"; readonly text: string }
  | { readonly is: "expression"; readonly code: string; readonly value?: Computed }
  /** Such as `{isShown && <p />}`, of which `code` is the start. */
  | { readonly is: "operand"; readonly code: string; readonly children: readonly JsxNode[] };

const WIDTH = 120;
/** Space beside these does not show. */
const BLOCKS = names(
  "address article aside blockquote body br caption center col colgroup dd details div dl dt fieldset figcaption figure " +
    "footer form h1 h2 h3 h4 h5 h6 head header hr html legend li link main menu meta nav noscript ol optgroup option p pre " +
    "section style summary table tbody td tfoot th thead tr ul PageScript BodyAttributes",
);
const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  '"': "&quot;",
  "'": "&apos;",
  "<": "&lt;",
  ">": "&gt;",
  "\u00a0": "&nbsp;",
};

export function element(name: string, props: JsxElement["props"] = [], children: readonly JsxNode[] = []): JsxElement {
  return { is: "element", name, props, children };
}

export function nodesWithin(nodes: readonly JsxNode[]): JsxNode[] {
  return nodes.flatMap((node) => {
    const inProps =
      node.is === "element" ? node.props.flatMap((prop) => (typeof prop === "string" ? [] : prop.nodes)) : [];
    return [node, ...nodesWithin([...inProps, ...("children" in node ? node.children : [])])];
  });
}

export function withSlots(nodes: readonly JsxNode[], fill: (slot: Slot) => readonly JsxNode[]): JsxNode[] {
  return nodes.flatMap((node) => {
    if (!("children" in node)) return [node];
    const children = withSlots(node.children, fill);
    if (node.is !== "element") return node.is === "slot" ? fill({ ...node, children }) : [{ ...node, children }];
    const props = node.props.map((prop) =>
      typeof prop === "string" ? prop : { ...prop, nodes: withSlots(prop.nodes, fill) },
    );
    return [{ ...node, props, children }];
  });
}

export const isSpace = (node: JsxNode): boolean => node.is === "text" && !/[^\t\n\f\r ]/.test(node.text);

const isBlock = (node: JsxNode | undefined): boolean => node?.is === "element" && BLOCKS.has(node.tag ?? node.name);

/** A word, an element or a comment, and whether a space that shows comes before it. */
interface Piece {
  readonly node: JsxNode;
  readonly isSpaced: boolean;
}

/** What could be code, or cannot be seen. JSX also takes `//` for a comment that was misplaced. */
const NEEDS_QUOTES = /[{}]|(?<!\S)\/[/*]|(?![\u00a0\t\n\f\r ])[\p{C}\p{Z}]/u;

/** With the spaces between them. Text that needs quotes stays in one piece. */
function wordsOf(text: string): string[] {
  const words = text
    .replace(/[\t\n\f\r ]+/g, " ")
    .match(NEEDS_QUOTES.test(text) ? /^ |[^ ](?:.*[^ ])?| $/gs : / |[^ ]+/g);
  return words ?? [];
}

/** As a browser collapses white space. `isInline` keeps it at the two ends, where a last piece without a word stands for it. */
function piecesOf(nodes: readonly JsxNode[], isInline: boolean): Piece[] {
  const pieces: Piece[] = [];
  let [isPending, isAfterInline] = [false, isInline];
  const add = (node: JsxNode): void => {
    const isComment = node.is === "comment";
    pieces.push({ node, isSpaced: !isComment && isPending && isAfterInline && !isBlock(node) });
    if (!isComment) [isPending, isAfterInline] = [false, !isBlock(node)];
  };
  for (const node of nodes) {
    if (node.is !== "text") add(node);
    else
      for (const text of wordsOf(node.text)) {
        if (isSpace({ is: "text", text })) isPending = true;
        else add({ is: "text", text });
      }
  }
  if (isPending && isInline && isAfterInline) add({ is: "text", text: "" });
  return pieces;
}

function wordOf(text: string): string {
  if (NEEDS_QUOTES.test(text)) return `{${quoted(text)}}`;
  return text.replace(/[&"'<>\u00a0]/g, (char) => ENTITIES[char]);
}

function fits(text: string, indent: string): boolean {
  return !text.includes("\n") && indent.length + text.length <= WIDTH;
}

function printLines(pieces: readonly Piece[], indent: string): string {
  const lines: string[] = [];
  for (const [index, { node, isSpaced }] of pieces.entries()) {
    const [before, text] = [pieces[index - 1]?.node, printNode(node, indent)];
    const last = lines.at(-1);
    const areWords = before?.is === "text" && node.is === "text" && !text.startsWith("{") && !last?.endsWith("}");
    const mayJoin =
      before !== undefined &&
      text !== "" &&
      [before, node].some(({ is }) => is === "text") &&
      [before, node].every((each) => each.is !== "comment" && !isBlock(each));
    if (mayJoin && (fits(`${last} ${text}{" "}`, indent) || (areWords && !isSpaced)))
      lines[lines.length - 1] += isSpaced ? ` ${text}` : text;
    else {
      // A line break between two words is a space, and anywhere else it is nothing.
      if (isSpaced && !(areWords && text !== ""))
        lines.push(`${before === undefined || before.is === "comment" ? "" : lines.pop()}{" "}`);
      if (text !== "") lines.push(text);
    }
  }
  return lines.map((line) => `\n${indent}${line}`).join("");
}

function printElement({ name, tag = name, props, children }: JsxElement, indent: string): string {
  const inner = `${indent}  `;
  const written = props.map((prop) =>
    typeof prop === "string" ? prop : `${prop.name}={${printValue(prop.nodes, inner, "", "")}}`,
  );
  const onOneLine = `<${[name, ...written].join(" ")}`;
  const isShort = fits(`${onOneLine} />`, indent) || (written.length === 1 && !onOneLine.includes("\n"));
  const start = isShort ? onOneLine : `<${name}${written.map((prop) => `\n${inner}${prop}`).join("")}\n${indent}`;
  const pieces = piecesOf(children, !BLOCKS.has(tag) && name !== "" && !/^[A-Z]\w*Master/.test(name));
  if (pieces.length === 0) return name === "" ? "null" : `${start}${isShort ? " " : ""}/>`;
  const content = printLines(pieces, inner);
  const [, only, more] = content.split("\n");
  const isSimple =
    pieces.every(({ node }) => node.is !== "comment") &&
    (pieces.some(({ node }) => node.is === "text") || pieces[0].node.is === "expression");
  const whole = `${start}>${only.trimStart().replace(/\{" "\}$/, " ")}</${name}>`;
  if (isShort && isSimple && more === undefined && fits(whole, indent)) return whole;
  // A script or a style sheet starts on the line of its tag.
  if (pieces.length === 1 && only.trimStart().startsWith("{`")) return `${start}>${content.trimStart()}</${name}>`;
  return `${start}>${content}\n${indent}</${name}>`;
}

function printNode(node: JsxNode, indent: string): string {
  if (node.is === "element") return printElement(node, indent);
  if (node.is === "text") return wordOf(node.text);
  if (node.is === "comment") return `{/* ${commented(node.text)} */}`;
  if (node.is === "expression") return `{${node.code}}`;
  return node.is === "slot" ? "" : `{${node.code} ${printValue(node.children, indent)}}`;
}

/** As one expression. If that takes several lines, it stands between `open` and `close`. */
export function printValue(nodes: readonly JsxNode[], indent: string, open: string = "(", close: string = ")"): string {
  const shown = nodes.filter((node) => !isSpace(node));
  const [only] = shown;
  if (shown.length === 1 && only.is === "expression") return only.code;
  const text = printElement(shown.length === 1 && only.is === "element" ? only : element("", [], nodes), `${indent}  `);
  return fits(text, `${indent}return ;`) ? text : `${open}\n${indent}  ${text}\n${indent}${close}`;
}
