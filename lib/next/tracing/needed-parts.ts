// Which of the heavy parts an application may need. A doubt counts as a need, since a part too many costs only space.
import { findPackageFile, PACKAGE } from "../../base/disk/find-package.js";
import { jitiFiles } from "../../extensions/import-jiti.js";
import { processFiles, saxonFiles } from "../../saxon/find-saxon.js";
import { validatorFiles } from "../../schema/libxml.js";
import { grammarFiles } from "../../scripts/csharp/syntax/grammar-files.js";
import { installedManifest, manifestIn } from "../manifests.js";
import { nameOf, namesFoundIn, type Survey } from "./survey.js";

/** The word "saxon", or an `engine` whose value is not written out. */
const MAY_CHOOSE_SAXON = /["'`]saxon["'`]|\bengine(?:\s*[,}]|["']?\s*[:=](?![\s{]*["'`]))/;
const V3_VERSION = /\bversion\s*=\s*["']\s*[2-9]/;
/** What makes `engine: "auto"` hand a stylesheet of XSLT 2.0 or 3.0 to saxon-js. */
const BEYOND_OUR_COMPILER =
  /:(?:import-schema|use-package|expose)\b|validation\s*=\s*["']\s*strict|xsl:type\s*=|<xsl:[^<>]*\stype\s*=|saxon\.sf\.net\/["']|saxonica\.com\/ns\//;

const SCRIPT_BLOCK = /<(?:[\w.-]+:script\b|script\b[^<>]*\bimplements-prefix)[^<>]*/g;
const IN_CSHARP = /\blanguage\s*=\s*["']\s*c/i;

const GETS_STYLESHEETS_ELSEWHERE = /\b(?:transformContent|resolver|hosts)\s*[:=,}]|next-xml-transform\/publish/;
const NAMED_STYLESHEET = /["'`/]([^"'`/\n{}*]+\.xslt?)["'`?]/gi;

/** Such as a package of shared components in a monorepo, whose code is not surveyed. */
function hasLibraryThatTransforms(root: string): boolean {
  const { dependencies, devDependencies } = manifestIn(root);
  return Object.keys({ ...dependencies, ...devDependencies }).some((name) => {
    const library = installedManifest(name, root);
    return PACKAGE in { ...library.dependencies, ...library.peerDependencies };
  });
}

function runsUnseenStylesheets({ files, code, stylesheets }: Survey): boolean {
  if (code.some((text) => GETS_STYLESHEETS_ELSEWHERE.test(text))) return true;
  const names = new Set(files.map(nameOf));
  return [...namesFoundIn([...code, ...stylesheets], NAMED_STYLESHEET)].some((name) => !names.has(name));
}

/** The files of those parts. `ownIncludes` are the globs that the application itself has Next trace. */
export function neededParts(survey: Survey, ownIncludes: readonly string[]): string[] {
  const { root, code, stylesheets, foreignFiles } = survey;
  const needsAll = ownIncludes.some((glob) => /node_modules|\.\./.test(glob)) || hasLibraryThatTransforms(root);
  const runsAnything = needsAll || runsUnseenStylesheets(survey);
  // A stylesheet may also be a string in the code.
  const texts = [...stylesheets, ...code.filter((text) => text.includes("/1999/XSL/Transform"))];
  const blocks = texts.flatMap((text) => text.match(SCRIPT_BLOCK) ?? []);

  const saxon =
    code.some((text) => MAY_CHOOSE_SAXON.test(text)) ||
    (texts.some((text) => V3_VERSION.test(text)) && texts.some((text) => BEYOND_OUR_COMPILER.test(text)));
  // The project's own code-behind is bundled, and needs no loader.
  const jiti =
    blocks.some((block) => !IN_CSHARP.test(block)) || foreignFiles.some((path) => /\.xslt?\.\w+$/i.test(path));
  const grammar = blocks.some((block) => IN_CSHARP.test(block));
  const validator = code.some((text) => /\bschemaSource\b/.test(text));
  return [
    ...(runsAnything || saxon ? [...saxonFiles(), ...processFiles()] : []),
    ...(runsAnything || jiti ? jitiFiles() : []),
    ...(runsAnything || grammar ? [findPackageFile(PACKAGE, "package.json"), ...grammarFiles()] : []),
    ...(needsAll || validator ? validatorFiles() : []),
  ];
}
