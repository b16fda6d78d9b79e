// Shows an XML file as the page that its `<?xml-stylesheet?>` makes of it.

import type { XmlTransformError } from "../base/errors.js";
import { XHTML_NAMESPACE } from "../output/html-names.js";
import { holdEvents } from "../react/browser/hold-events.js";
import { compileHandler } from "../react/browser/lifted-attributes.js";
import { MARKS } from "../react/browser/marks.js";
import { showOwnPlace, writerFor } from "../react/browser/own-place.js";
import { runScripts } from "../react/browser/run-scripts.js";
import type { Attribute } from "../react/result-nodes.js";
import { stylesheetHref } from "../xml/stylesheet-instruction.js";
import { actAsHtml, foldSelectors } from "./act-as-html.js";
import { toDocument } from "./result-dom.js";
import { compile, newBudget, runNow } from "./run-now.js";
import { fetchNow, inputOf, readTree } from "./site-files.js";
import { reportFailure } from "./xslt-processor.js";

function transformOwnDocument(): Document | undefined {
  const budget = newBudget();
  const source = readTree(inputOf(document, "document"), budget, false);
  const href = stylesheetHref(source);
  if (href === undefined) return undefined;
  const embedded = href.startsWith("#") ? document.getElementById(href.slice(1)) : null;
  const input = embedded === null ? fetchNow(href, document.URL) : inputOf(embedded, "stylesheet");
  return toDocument(runNow({ stylesheet: compile(input, budget), source, params: new Map(), budget }));
}

/** They are set as the scripts run, which is when a parser would have met them. */
function takeHandlers(body: HTMLElement | null): Attribute[] {
  const handlers = [...(body?.attributes ?? [])].filter(({ name }) => name.startsWith("on"));
  for (const { name } of handlers) body?.removeAttribute(name);
  return handlers.map(({ name, value }) => [name, value]);
}

/** A page's scripts wait for its CSS. */
function sheetsLoaded(): Promise<unknown> {
  const links = document.querySelectorAll(
    'link[rel~="stylesheet" i][href]:not([href=""], [disabled], [type]:not([type^="text/css" i]))',
  );
  const settled = (link: Element): Promise<unknown> =>
    new Promise((resume) => ["load", "error"].map((type) => link.addEventListener(type, resume)));
  return Promise.all([...links].map(settled));
}

async function show(page: Document): Promise<void> {
  const isHtml = page.contentType === "text/html";
  // DOMParser reads these as a browser with no scripts would.
  for (const element of isHtml ? page.querySelectorAll("noscript") : []) element.textContent = element.innerHTML;
  const handlers = takeHandlers(page.body);
  document.documentElement.replaceWith(document.importNode(page.documentElement, true));
  actAsHtml(isHtml);
  if (isHtml) foldSelectors();
  await sheetsLoaded();
  if (isHtml) foldSelectors();
  document.getElementById(decodeURI(location.hash.slice(1)))?.scrollIntoView();
  const scripts = [...document.querySelectorAll("script")].filter(
    (script) => script instanceof HTMLElement || (script as Element) instanceof SVGElement,
  );
  const end = (document.body ?? document.documentElement).appendChild(document.createTextNode(""));
  const scriptsInHead = scripts.filter((script) => document.head?.contains(script)).length;
  await runScripts(
    { scripts, end, handlers, scriptsInHead },
    { marks: MARKS, holdEvents, showOwnPlace, writerFor, compileHandler },
  );
}

/** The document's own text stays below the notice. */
function showFailure(error: unknown): void {
  reportFailure(error);
  const notice = document.createElementNS(XHTML_NAMESPACE, "p");
  notice.setAttribute("role", "alert");
  notice.textContent = `This file's stylesheet could not be run. ${(error as XmlTransformError).message}`;
  document.documentElement.prepend(notice);
}

export function showXmlFile(): void {
  const start = (): void => {
    try {
      const page = transformOwnDocument();
      if (page !== undefined) void show(page);
    } catch (error) {
      showFailure(error);
    }
  };
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start, { once: true });
  else start();
}
