// Runs each case again with `trace: true`. The result must be the same, and the trace must describe it.
import { isDeepStrictEqual } from "node:util";
import { runTimedPipeline } from "../dist/lib/core/internal.js";
import { forced } from "../dist/lib/runtime/xslt/execute.js";
import { optionsOf, resultOf, timeless } from "./case.mjs";

const MARKUP = /<!DOCTYPE[^>]*>|<\?.*?>|<\/([^>]+)>|<([^\s/>]+)(?:"[^"]*"|'[^']*'|[^>"'])*>/gs;
const XSLT = "http://www.w3.org/1999/XSL/Transform";
/** Those that can make an element, or put one into the result that was read or that a function made. */
const MAKERS =
  /^(?:element|copy|copy-of|sequence|stylesheet|transform|package|template|try|evaluate|perform-sort|where-populated|on-empty|on-non-empty|break|on-completion|catch|result-document|document)$/;

/** The tags that are left when the text is blanked out must be those of the elements, and nothing else may be left. */
function misplaced(text, method, parts) {
  const pieces = [];
  let done = 0;
  for (const { kind, start, end } of parts) {
    if (kind === "element") continue;
    if (start < done || end > text.length) return `A ${kind} lies at ${start}-${end}, out of order.`;
    pieces.push(text.slice(done, start), " ".repeat(end - start));
    done = end;
  }
  const blanked = pieces.join("") + text.slice(done);
  const rest = blanked.replace(MARKUP, "").trim();
  if (rest !== "") return `No part holds ${JSON.stringify(rest.slice(0, 40))}.`;
  const elements = parts.filter(({ kind }) => kind === "element");
  const tags = method === "text" ? [] : [...blanked.matchAll(MARKUP)].filter((tag) => tag[2] !== undefined);
  if (tags.length !== elements.length)
    return `The result has ${tags.length} elements, and the trace ${elements.length}.`;
  const wrong = elements.find(({ name, start, end }, index) => {
    const tag = tags[index];
    const isClosed = end === start + tag[0].length || text.endsWith(`</${name}>`, end) || method === "html";
    return tag.index !== start || tag[2] !== name || !isClosed;
  });
  return wrong && `The element ${wrong.name} is not at ${wrong.start}-${wrong.end}.`;
}

/** A literal result element must have the name of what it made, and a context element must stand where it is said to. */
function misattributed(details, { name, origin }) {
  const { uri, local } = origin.instruction.tree.name(origin.instruction.node);
  const isMaker = uri === XSLT ? MAKERS.test(local) : name.replace(/.*:/, "") === local || name === "meta";
  if (!isMaker) return `The element ${name} is put down to ${local}.`;
  const { tree, node } = origin.context;
  const { source, offset } = details.positionOf(origin.context);
  const isRead =
    source === tree.source && tree.text !== "" && tree.kinds[node] === 0 && !tree.text.includes("<!ENTITY");
  if (isRead && !tree.entityUrls && !source.text.startsWith(`<${tree.name(node).qname}`, offset))
    return `The context element ${tree.name(node).qname} is not at ${source.name}, offset ${offset}.`;
}

function faultOf({ text, method, trace, traceDetails }) {
  const parts = Array.from({ length: traceDetails.partCount }, (_, index) => traceDetails.part(index));
  const elements = parts.filter(({ kind }) => kind === "element");
  const namesOf = (list) => list.map(({ name }) => name);
  if (!isDeepStrictEqual(namesOf(trace.elements), namesOf(elements))) return "trace.elements differs from the parts.";
  const odd = trace.templates.find(({ calls, selfMs, totalMs }) => !(calls > 0 && selfMs >= 0 && totalMs >= selfMs));
  if (odd !== undefined) return `The figures are impossible: ${JSON.stringify(odd)}`;
  return misplaced(text, method, parts) ?? elements.map((part) => misattributed(traceDetails, part)).find(Boolean);
}

/** Gives a line for each case whose traced run differs from `results`, or whose trace is wrong. */
export async function compareTraced({ root, cases }, results, { engine, restart = false }) {
  const problems = [];
  let [traced, elements] = [0, 0];
  forced.restart = restart;
  for (const testCase of cases) {
    let whole;
    const run = async (options) => (whole = await runTimedPipeline(options, {}));
    const result = await resultOf(run, { ...optionsOf(testCase, root), ...(engine && { engine }), trace: true });
    if (result.crash?.includes("saxon-js, which cannot be traced")) continue;
    const isSame = isDeepStrictEqual(timeless(result), timeless(results[testCase.id]));
    const fault = isSame ? whole && faultOf(whole) : `The result differs: ${JSON.stringify(result).slice(0, 200)}`;
    if (fault) problems.push(`${testCase.id}\t${fault}`);
    traced++;
    elements += whole?.trace.elements.length ?? 0;
  }
  forced.restart = false;
  console.log(`Traced ${traced} cases with ${elements} elements: ${problems.length} are wrong.`);
  return problems;
}
