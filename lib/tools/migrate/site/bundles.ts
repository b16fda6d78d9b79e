// The files behind a bundle of System.Web.Optimization, and behind a name that a ScriptManager asks for.
import picomatch from "picomatch";
import { XmlTransformError } from "../../../base/errors.js";
import type { Syntax } from "../../../scripts/csharp/syntax/syntax.js";
import { argumentsOf, type CodeReader, lastName } from "../code/source.js";
import type { Site } from "./site.js";
import { attributeOf, elementsAt, readXml } from "./web-config.js";

/** NuGet's packages register these by themselves. */
const WELL_KNOWN: Readonly<Record<string, string>> = {
  jquery: "~/Scripts/jquery-{version}.js",
  "jquery.ui.combined": "~/Scripts/jquery-ui-{version}.js",
  bootstrap: "~/Scripts/bootstrap.js",
  respond: "~/Scripts/respond.js",
};

export class Bundles {
  /** The paths in each, which may have wildcards, by the name in lower case. */
  private readonly patterns: Map<string, string[]> = new Map(
    Object.entries(WELL_KNOWN).map(([name, file]) => [name, [file]]),
  );

  private constructor(private readonly site: Site) {}

  static async read(site: Site, reader: CodeReader): Promise<Bundles> {
    const bundles = new Bundles(site);
    for (const source of site.matching(/^bundle\.config$/i)) {
      const top = await readXml(site, source);
      if (top instanceof XmlTransformError) continue;
      for (const bundle of ["styleBundle", "scriptBundle"].flatMap((name) => elementsAt(top, name))) {
        const files = elementsAt(bundle, "include").flatMap((each) => attributeOf(each, "path") ?? []);
        bundles.patterns.set(attributeOf(bundle, "path")?.toLowerCase() ?? "", files);
      }
    }
    for (const source of site.matching(/(?:^|\/)(?:BundleConfig|Global\.asax)\.(?:cs|vb)$/i)) {
      const { root } = reader.file(source, await site.text(source));
      for (const node of root.descendants()) if (node.type === "invocation_expression") bundles.readCall(node, reader);
    }
    return bundles;
  }

  /** `name` may also be a file's path. Gives undefined for each part that the site lacks. */
  filesOf(name: string): (string | undefined)[] {
    return (this.patterns.get(name.toLowerCase()) ?? [name]).flatMap((pattern) => {
      const files = this.expand(pattern);
      return files.length > 0 ? files : [undefined];
    });
  }

  private expand(pattern: string): string[] {
    const { source, state } = this.site.resolve(pattern, "");
    if (state === "found") return [source];
    const matches = picomatch(source.replaceAll("{version}", "[0-9]*([0-9.])") || "/", { nocase: true });
    const all = this.site.files.filter((file) => matches(file) && !/(?:-vsdoc|\.intellisense)\.js$|\.map$/i.test(file));
    return all.filter((file) => !file.includes(".min.") || !all.includes(file.replace(".min.", ".")));
  }

  private readCall(call: Syntax, reader: CodeReader): void {
    const textsOf = (node: Syntax): string[] => argumentsOf(node).flatMap((each) => reader.textOf(each) ?? []);
    if (lastName(call.field("function")) === "adddefinition") {
      const file = [...call.descendants()].find(
        (node) => node.type === "assignment_expression" && lastName(node.field("left")) === "path",
      );
      const [name, pattern] = [textsOf(call)[0], file && reader.textOf(file.field("right"))];
      if (name !== undefined && pattern !== undefined) this.patterns.set(name.toLowerCase(), [pattern]);
      return;
    }
    // `new ScriptBundle(name).Include(…).Include(…)`, of which the outermost call is met first.
    const patterns: string[] = [];
    let link: Syntax | undefined = call;
    for (; link?.type === "invocation_expression"; link = link.field("function").optional("expression")) {
      const texts = textsOf(link);
      patterns.unshift(...(lastName(link.field("function")) === "includedirectory" ? [texts.join("/")] : texts));
    }
    if (link?.type !== "object_creation_expression" || !lastName(link.field("type")).endsWith("bundle")) return;
    const name = textsOf(link)[0]?.toLowerCase();
    if (name !== undefined && !this.patterns.has(name)) this.patterns.set(name, patterns);
  }
}
