// Which documents the application's own code, and its config, give to which stylesheets. The code is parsed, never run.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { type AnyNode, type ObjectExpression, type Program, parse } from "acorn";
import { simple } from "acorn-walk";
import picomatch from "picomatch";
import { transform } from "sucrase";
import { escapePath } from "tinyglobby";
import { statOf } from "../../lib/base/disk/files.js";
import { findProjectFiles } from "../../lib/next/project-files.js";
import type { Pair, ProjectFiles } from "./choice.js";

interface NamedPair {
  /** Globs. */
  readonly documents: readonly string[];
  readonly stylesheets: readonly string[];
}

const NOT_A_PAGE = /^public\/|\.(?:test|spec|stories|d)\.\w+$/;

/** The preview renders again at each keystroke in a parameter. */
const modules = new Map<string, { changedAt: number; pairs: NamedPair[] }>();

function parseModule(code: string, path: string): Program | undefined {
  try {
    const transforms = /\.[cm]?ts$/.test(path) ? (["typescript"] as const) : (["typescript", "jsx"] as const);
    const plain = transform(code, { transforms: [...transforms], production: true }).code;
    return parse(plain, { ecmaVersion: "latest", sourceType: "module" });
  } catch {
    // It is being edited, and Next reports what is wrong with it.
    return undefined;
  }
}

/** A stylesheet's import stands for its path. */
function constantsOf(program: Program, path: string): Map<string, AnyNode | string> {
  const constants = new Map<string, AnyNode | string>();
  simple(program, {
    VariableDeclarator({ id, init }) {
      if (id.type === "Identifier" && init && init.type !== "Identifier") constants.set(id.name, init);
    },
    ImportDeclaration({ specifiers: [first], source }) {
      const from = String(source.value);
      const file = from.startsWith(".") ? posix.join(posix.dirname(path), from) : from.replace(/^[@~]\//, "");
      if (first && /\.xslt?$/i.test(file)) constants.set(first.local.name, file);
    },
  });
  return constants;
}

function pairsIn(code: string, path: string): NamedPair[] {
  const program = parseModule(code, path);
  if (program === undefined) return [];
  const constants = constantsOf(program, path);

  /** What is known only at run time is a `*`. */
  function pathsOf(given: AnyNode | null | undefined, fixed: (text: string) => string, isItem = false): string[] {
    const node = given?.type === "Identifier" ? constants.get(given.name) : given;
    if (typeof node === "string") return [node];
    if (node?.type === "Literal" && typeof node.value === "string") return [fixed(posix.normalize(node.value))];
    if (node?.type === "TemplateLiteral") return [node.quasis.map(({ value }) => fixed(value.cooked ?? "")).join("*")];
    if (node?.type === "ArrayExpression" && !isItem) return node.elements.flatMap((item) => pathsOf(item, fixed, true));
    return [];
  }

  const pairs: NamedPair[] = [];
  // sucrase has turned the props of each JSX element into an object.
  simple(program, {
    ObjectExpression(object) {
      // The stylesheet of such a page starts at each selected node, and not at the document.
      if (propertyOf(object, "each")) return;
      const documents = [
        ...pathsOf(propertyOf(object, "documentSource"), escapePath),
        ...pathsOf(propertyOf(object, "documents"), String),
      ];
      const stylesheets = pathsOf(propertyOf(object, "transformSource") ?? propertyOf(object, "transform"), String);
      if (documents.length > 0 && stylesheets.length > 0) pairs.push({ documents, stylesheets });
    },
  });
  return pairs;
}

function propertyOf({ properties }: ObjectExpression, name: string): AnyNode | undefined {
  for (const property of properties) {
    if (property.type !== "Property") continue;
    const { key, value } = property;
    if ((key.type === "Identifier" ? key.name : key.type === "Literal" && key.value) === name) return value;
  }
  return undefined;
}

function pairsOfModule(project: string, path: string): NamedPair[] {
  const file = join(/* turbopackIgnore: true */ project, path);
  const changedAt = statOf(file)?.ctimeMs;
  const known = modules.get(file);
  if (changedAt === undefined) return [];
  if (known?.changedAt === changedAt) return known.pairs;
  const code = readFileSync(/* turbopackIgnore: true */ file, "utf8");
  const pairs = /\.xsl/i.test(code) && /\bdocument(?:Source|s)\b/.test(code) ? pairsIn(code, path) : [];
  modules.set(file, { changedAt, pairs });
  return pairs;
}

/** Those of pages near the top of the site come first, and those of the config last. */
export function findNamedPairs(project: string, files: ProjectFiles): Pair[] {
  const depthOf = (path: string): number => (path.includes("/") ? path.split("/").length : Number.MAX_SAFE_INTEGER);
  const isPage = (path: string): number => Number(/^(?:src\/)?(?:app|pages)\//.test(path));
  return findProjectFiles(project, "*.{js,jsx,mjs,ts,tsx,mts}")
    .filter((path) => !NOT_A_PAGE.test(path) && (isPage(path) || !path.includes("/") || isShared(path)))
    .sort((a, b) => isPage(b) - isPage(a) || depthOf(a) - depthOf(b))
    .flatMap((path) => pairsOfModule(project, path))
    .filter(({ stylesheets }) => stylesheets.every((path) => files.stylesheets.includes(path)))
    .flatMap(({ documents, stylesheets }) => {
      const ignore = documents.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
      const globs = documents.filter((glob) => glob !== "" && !glob.startsWith("!"));
      const matches = picomatch(globs, { ignore });
      return files.documents.filter((path) => matches(path)).map((document) => ({ document, stylesheets }));
    });
}

/** Benchmarks and scripts name pairs too, but the site does not show those. */
function isShared(path: string): boolean {
  return /^(?:src|components|lib)\//.test(path);
}
