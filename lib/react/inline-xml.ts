import { Fragment, isValidElement, type ReactElement, Suspense } from "react";
import { excerpt, XmlTransformError } from "../base/errors.js";
import { isThenable } from "../base/pending.js";
import { escapeXmlAttribute, escapeXmlText } from "../output/escape.js";

type Props = Record<string, unknown>;
type Piece = { text: string } | { markup: string };

/** What `memo`, `forwardRef` and `lazy` make, and what a client component looks like on the server. */
interface ExoticType {
  $$typeof?: symbol;
  type?: unknown;
  render?: unknown;
  _init?: (payload: unknown) => unknown;
  _payload?: unknown;
}

const XML_NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_.:\u00B7-]*$/u;
const kind = (name: string): symbol => Symbol.for(`react.${name}`);

/** The component's children as XML. Children that are all strings are XML already; a string inside JSX is text. */
export async function inlineXml(children: unknown): Promise<string | undefined> {
  const pieces: Piece[] = [];
  await addNode(children, pieces);
  const hasElements = pieces.some((piece) => "markup" in piece);
  const xml = pieces
    .map((piece): string => ("markup" in piece ? piece.markup : hasElements ? escapeXmlText(piece.text) : piece.text))
    .join("")
    .trimStart();
  return xml === "" ? undefined : xml;
}

async function addNode(node: unknown, pieces: Piece[]): Promise<void> {
  if (node === null || node === undefined || typeof node === "boolean") return;
  if (isValidElement<Props>(node)) return addElement(node, node.type, pieces);
  if (typeof node !== "object" || node instanceof Date) return void pieces.push({ text: textOf(node, "A child") });
  if (isThenable(node)) return addNode(await node, pieces);
  if ((node as ExoticType).$$typeof === kind("lazy")) return addNode(await resolveLazy(node), pieces);
  if (!(Symbol.iterator in node)) throw invalid("A child is an object", "Pass objects through the data option.");
  for (const child of node as Iterable<unknown>) await addNode(child, pieces);
}

async function addElement(element: ReactElement<Props>, type: unknown, pieces: Piece[]): Promise<void> {
  const { props } = element;
  if (typeof type === "string") return addTag(type, element, pieces);
  if (type === Fragment || type === Suspense) return addNode(props.children, pieces);
  const exotic = type as ExoticType;
  if (exotic.$$typeof === kind("memo")) return addElement(element, exotic.type, pieces);
  if (exotic.$$typeof === kind("forward_ref")) return addElement(element, exotic.render, pieces);
  if (exotic.$$typeof === kind("lazy")) return addElement(element, await resolveLazy(exotic), pieces);
  if (typeof type !== "function" || exotic.$$typeof !== undefined || type.prototype?.isReactComponent) {
    throw invalid(
      "A child is a client component, a class component or a context",
      "Use elements, and server components without hooks that return elements.",
    );
  }
  return addNode(type(props), pieces);
}

async function addTag(name: string, { key, props }: ReactElement<Props>, pieces: Piece[]): Promise<void> {
  const { children, ...attributes } = props;
  let tag = `<${checkedName(name)}`;
  // JSX takes `key` out of the props, but to XML it is an attribute like any other.
  for (const [attribute, value] of Object.entries({ key, ...attributes })) {
    if (value === null || value === undefined) continue;
    tag += ` ${checkedName(attribute)}="${escapeXmlAttribute(textOf(value, `The attribute ${attribute} of <${name}>`))}"`;
  }
  pieces.push({ markup: `${tag}>` });
  await addNode(children, pieces);
  pieces.push({ markup: `</${name}>` });
}

async function resolveLazy(lazy: ExoticType): Promise<unknown> {
  try {
    return lazy._init?.(lazy._payload);
  } catch (thrown) {
    if (!isThenable(thrown)) throw thrown;
    await thrown;
    return resolveLazy(lazy);
  }
}

function textOf(value: unknown, subject: string): string {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  if (["string", "number", "bigint", "boolean"].includes(typeof value)) return String(value);
  throw invalid(`${subject} is of type ${typeof value}`, "Expected a string, a number, a boolean or a valid Date.");
}

function checkedName(name: string): string {
  if (XML_NAME.test(name)) return name;
  throw invalid(`${excerpt(name)} is not an XML name`, "Rename the element or attribute.");
}

function invalid(found: string, advice: string): XmlTransformError {
  return new XmlTransformError("invalid-options", `${found}, so the inline XML cannot be written. ${advice}`);
}
