import { parse } from "parse5";

const GENERATED_ID = /\bid[mp]?\d+(?:t\d+)?\b/g;

/** Numbers generated ids by first appearance, so that links must still lead to the same places. */
export function idRenamer() {
  const names = new Map();
  return (text) =>
    text.replace(GENERATED_ID, (id) => {
      if (!names.has(id)) names.set(id, `ID${names.size}`);
      return names.get(id);
    });
}

/** One line for each node that a browser makes of a page. Text is kept exactly, white space included. */
export function domLines(html) {
  const lines = [];
  const visit = (node) => {
    const attributes = (node.attrs ?? []).map(({ name, value }) => ` ${name}=${JSON.stringify(value)}`);
    const own = node.value ?? node.data ?? [node.publicId, node.systemId].join(" ").trim();
    lines.push(`${node.nodeName}${attributes.sort().join("")} ${JSON.stringify(own)}`);
    for (const child of node.childNodes ?? []) visit(child);
    if (node.tagName !== undefined) lines.push(`/${node.tagName}`);
  };
  visit(parse(html.trimEnd()));
  return lines;
}

/** Describes the first difference between two lists of lines, if there is one. */
export function firstDifference(ours, theirs) {
  const index = [...ours, undefined].findIndex((line, at) => line !== theirs[at]);
  if (index === -1) return undefined;
  return `after ${ours[index - 1]?.slice(0, 200)}\n  ours:   ${ours[index]?.slice(0, 300)}\n  theirs: ${theirs[index]?.slice(0, 300)}`;
}
