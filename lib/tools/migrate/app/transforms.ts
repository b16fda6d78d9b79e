// Writes the options of a transform. One that would fail the app's build is left as a comment, or gets a fallback.
import path from "node:path";
import { XmlTransformError } from "../../../base/errors.js";
import { didYouMean } from "../../../base/text/suggest.js";
import { transform } from "../../../core/index.js";
import { codeOf, constant, either, isScalar, type Scalar, type Transform, textIn } from "../code/values.js";
import { objectLiteral, quoted } from "../generated-code.js";
import type { Site } from "../site/site.js";
import { cultureIn } from "../site/web-config.js";
import { ignoringCase, type Stylesheets, type StylesheetVerdict } from "../stylesheets.js";

/** The app's folder for documents and stylesheets, which keeps the old site's layout. */
export const PRIVATE_FOLDER = "site";

export interface TransformOptions {
  /** Names and code. Undefined if there is nothing to show. */
  readonly options?: readonly (readonly [name: string, code: string])[];
  readonly mayFail?: boolean;
  readonly writesTitle?: boolean;
  /** The stylesheets whose extension objects it needs. */
  readonly extended: readonly string[];
  readonly problems: readonly string[];
}

export class Transforms {
  /** The site's files that transforms read. */
  readonly inputs: Set<string> = new Set();

  constructor(
    private readonly site: Site,
    private readonly stylesheets: Stylesheets,
    private readonly culture: string | undefined,
  ) {}

  /** `from` is the file whose folder relative paths start in. */
  async convert(wanted: Transform, from: string, ownCulture?: string): Promise<TransformOptions> {
    const culture = cultureIn(ownCulture) ?? this.culture;
    const problems: string[] = [];
    const [documents, sheets]: string[][] = [[], []];
    const content = wanted.documentSource === undefined ? wanted.documentContent : undefined;
    const documentSource = wanted.documentSource && this.pathOf(wanted.documentSource, from, documents, problems);
    const transformSource = wanted.transformSource && this.pathOf(wanted.transformSource, from, sheets, problems);
    if (wanted.documentSource === undefined && content === undefined)
      problems.push("It has no document, or only code that is not converted gives it one.");
    if (content?.is === "computed")
      problems.push(
        "Its document is put together from text. Use the data option, which keeps that text from becoming markup.",
      );
    if (problems.length > 0) return { extended: [], problems };

    const verdicts: StylesheetVerdict[] = [];
    for (const source of sheets) verdicts.push(await this.stylesheets.judge(source));
    for (const { source, errors, needs } of verdicts) {
      if (errors.length > 0) problems.push(`${source} does not compile: ${errors[0].message}`);
      else if (needs?.functions.length)
        problems.push(`${source} needs code for ${needs.functions.map(({ written }) => `${written}()`).join(", ")}.`);
    }
    const runsScripts = verdicts.some(({ needs }) => needs?.scripted.length);
    const extended = verdicts
      .filter(({ needs }) => needs?.functions.some(({ isExport }) => !isExport))
      .map(({ source }) => source);
    const engine = verdicts.length > 0 && verdicts.every(({ wantsXslt1 }) => wantsXslt1) ? "xslt1" : undefined;
    const params = [...wanted.params].filter(([, value]) => codeOf(value) !== "undefined");
    // A script is the old site's code, which this command does not run.
    if (problems.length === 0 && !runsScripts) {
      const known = params.flatMap(([name, value]) => (value.is === "constant" ? [[name, value.value]] : []));
      problems.push(
        ...(await this.tryOut(documents, textIn(content), sheets, { engine, params: Object.fromEntries(known) })),
      );
    }
    const options = Object.entries({
      documentSource: documentSource && codeOf(documentSource),
      documentContent: content && quoted(textIn(content)?.trim() ?? ""),
      transformSource: transformSource && codeOf(transformSource),
      params: params.length > 0 && objectLiteral(params.map(([name, value]) => [name, codeOf(value)])),
      engine: engine && quoted(engine),
      allow: runsScripts && "{ scripts: true }",
      extensions: extended.length > 0 && "extensions",
      resolver: verdicts.some(({ ignoresCase }) => ignoresCase) && "ignoringCase",
      locale: culture && culture.toLowerCase() !== "en-us" && quoted(culture),
      whitespace: !wanted.keepsSpace && '"strip"',
    }).flatMap(([name, code]) => (code ? [[name, code] as const] : []));
    const writesTitle = verdicts.some((verdict) => verdict.writesTitle);
    return { options, mayFail: problems.length > 0 || runsScripts, writesTitle, extended, problems };
  }

  /** A path, or a choice among paths. What a visitor types never becomes one. */
  private pathOf(value: Scalar, from: string, found: string[], problems: string[]): Scalar | undefined {
    if (value.is === "computed" && value.choice !== undefined) {
      const [yes, no] = [value.choice.yes, value.choice.no].map((each) => this.pathOf(each, from, found, problems));
      return isScalar(yes) && isScalar(no) ? either(value.choice.test, yes, no) : undefined;
    }
    const written = textIn(value);
    if (written === undefined) {
      problems.push(`The path ${codeOf(value)} is not constant. Check such a path before you read from it.`);
      return undefined;
    }
    const { source, state } = this.site.resolve(written, from);
    if (state === "missing") problems.push(`${quoted(source)} does not exist.${didYouMean(source, this.site.files)}`);
    else if (state === "outside")
      problems.push(`${quoted(source)} is outside the site. Move it in, or name it in allow.paths or allow.hosts.`);
    else {
      found.push(source);
      this.inputs.add(source);
    }
    return constant(`${PRIVATE_FOLDER}/${source}`);
  }

  private async tryOut(
    documents: readonly string[],
    documentContent: string | undefined,
    sheets: readonly string[],
    more: object,
  ): Promise<string[]> {
    const { root } = this.site;
    const absolute = (source: string | undefined): string | undefined => source && path.join(root, source);
    try {
      for (let index = 0; index < Math.max(documents.length, sheets.length, 1); index++) {
        const { dependencies } = await transform({
          ...more,
          ...(documentContent === undefined
            ? { documentSource: absolute(documents[index] ?? documents[0]) }
            : { documentContent: documentContent.trim() }),
          transformSource: absolute(sheets[index] ?? sheets[0]),
          root,
          resolver: ignoringCase(this.site, this.inputs),
          whitespace: "strip",
          onMessage: () => {},
        });
        for (const file of dependencies) this.inputs.add(path.relative(root, file).replaceAll(path.sep, "/"));
      }
      return [];
    } catch (error) {
      if (!(error instanceof XmlTransformError)) throw error;
      return [`It fails: ${error.message.split("\n", 1)[0]}`];
    }
  }
}
