// Writes the app's pages, layouts and components.
import path from "node:path/posix";
import { codeOf, type Scalar } from "../code/values.js";
import { commented, identifiers, objectLiteral, quoted } from "../generated-code.js";
import { element, isSpace, type JsxElement, type JsxNode, nodesWithin, printValue, withSlots } from "../jsx/nodes.js";
import { HELPERS } from "./helpers.js";
import type { Target } from "./target.js";
import type { Template } from "./template.js";
import { PRIVATE_FOLDER } from "./transforms.js";
import { slugOf } from "./urls.js";
import { titleOf, titleSlotsOf, type View } from "./views.js";

/** How a master page takes its content. */
interface Frame {
  /** The prop for each placeholder that some page fills. */
  readonly props: ReadonlyMap<string, string>;
  /** Set if it is a layout of Next's, which gets only `children`. Otherwise each page renders it as a component. */
  readonly group?: string;
}

const PLAIN_GROUP = "(pages)";

export const extensionsFileOf = (stylesheet: string): string => `${PRIVATE_FOLDER}/${stylesheet}.extensions.ts`;
const kebab = (name: string): string => slugOf(name.replace(/(?<=[a-z\d])(?=[A-Z])/g, "-"));

export class Modules {
  /** Their code, by the path in the app. */
  readonly files: Map<string, string> = new Map();
  private readonly frames: Map<View, Frame> = new Map();
  private readonly groupFor: (wanted: string) => string = identifiers("pages");

  constructor(
    private readonly views: readonly View[],
    private readonly target: Target,
  ) {}

  /** For a master page or a user control. */
  addComponent(view: View): void {
    const { template } = view;
    const { props, group } =
      view.kind === "master" ? this.frameOf(view) : { props: new Map<string, string>(), group: undefined };
    const nodes = withSlots(this.contentOf(view), ({ id, children }): readonly JsxNode[] => {
      const prop = props.get(id);
      if (prop === undefined) return children;
      if (group !== undefined && prop !== "children") return [];
      return [
        children.every(isSpace) ? { is: "expression", code: prop } : { is: "operand", code: `${prop} ??`, children },
      ];
    });
    const fields = [
      ...(template.reads.has("title") ? [["title", ": string"]] : []),
      ...(template.reads.has("query") ? [["query", ": Query"]] : []),
      ...[...template.code.props.values()]
        .filter((prop) => template.reads.has(prop))
        .map((prop) => [prop, "?: string"]),
      ...(group === undefined
        ? [...props.values()].map((prop) => [prop, "?: ReactNode"])
        : [["children", ": ReactNode"]]),
    ];
    const [list, types] = [fields.map(([name]) => name).join(", "), fields.map((field) => field.join(""))];
    const isLong = fields.length > 2;
    const declaration = isLong ? [`interface Props {\n${types.map((type) => `  ${type};\n`).join("")}}`] : [];
    const parameter = fields.length === 0 ? "" : `{ ${list} }: ${isLong ? "Props" : `{ ${types.join("; ")} }`}`;
    const isCached = group !== undefined && this.target.cachesComponents;
    const head = `export ${group === undefined ? "" : "default "}${isCached ? "async " : ""}function ${template.name}(${parameter})`;
    const file = group === undefined ? this.componentFile(template) : `${this.target.appFolder}/${group}/layout.tsx`;
    const imports = [
      ...(parameter.includes("ReactNode") || (isLong && props.size > 0) ? ["ReactNode"] : []),
      ...(template.reads.has("query") ? ["Query"] : []),
    ];
    this.write(file, view, nodes, imports, [
      ...declaration,
      this.functionOf(head, view, isCached ? ['"use cache";'] : [], nodes),
    ]);
  }

  addPage(view: View, route: string): void {
    const { template } = view;
    const nodes = withSlots(this.contentOf(view), ({ children }) => children);
    const group = this.groupOf(view) ?? PLAIN_GROUP;
    const folder = path.join(this.target.appFolder, group, route);
    if (group === PLAIN_GROUP && !this.target.hasRootLayout)
      this.files.set(`${this.target.appFolder}/${group}/layout.tsx`, HELPERS.plainLayout);
    const title = titleOf(view);
    const readsQuery = template.reads.has("query");
    const titleReadsQuery = title?.is === "computed" && title.reads.includes("query");
    const isCached = this.target.cachesComponents && !readsQuery;
    // Under cacheComponents, a page that waits for the request needs a boundary around it.
    if (this.target.cachesComponents && (readsQuery || titleReadsQuery))
      this.files.set(path.join(folder, "loading.tsx"), HELPERS.loading);
    const head = `export default ${readsQuery || isCached ? "async " : ""}function ${template.name}(${readsQuery ? "{ searchParams }: SearchProps" : ""})`;
    const steps = readsQuery ? ["const query = readQuery(await searchParams);"] : isCached ? ['"use cache";'] : [];
    const imports = [
      ...(title ? ["Metadata"] : []),
      ...(readsQuery || titleReadsQuery ? ["readQuery", "SearchProps"] : []),
    ];
    const metadata = title === undefined ? [] : [this.metadataOf(title, titleReadsQuery)];
    this.write(path.join(folder, "page.tsx"), view, nodes, imports, [
      ...metadata,
      this.functionOf(head, view, steps, nodes),
    ]);
  }

  /** For a page or a handler that is nothing but its transform. */
  addRoute(
    view: View,
    route: string,
    options: readonly (readonly [string, string])[] | undefined,
    comments: readonly JsxNode[],
  ): void {
    const { type } = view.template.response;
    const all = [
      ...(options ?? []),
      ...(type === undefined ? [] : [["headers", objectLiteral([["Content-Type", quoted(type)]])]]),
    ];
    const object = (indent: string): string =>
      `{\n${all.map(([name, code]) => `${indent}  ${name === code ? name : `${name}: ${code}`},\n`).join("")}${indent}}`;
    const readsQuery = view.template.reads.has("query");
    const argument = readsQuery
      ? `(request) => {\n  const query = readQuery(new URL(request.url).searchParams);\n  return ${object("  ")};\n}`
      : object("");
    const notes = [
      ...this.notesOf(view),
      ...comments.flatMap((node) => (node.is === "comment" ? [`// ${commented(node.text)}`] : [])),
    ];
    const file = path.join(this.target.appFolder, PLAIN_GROUP, route, "route.ts");
    if (options === undefined) {
      this.files.set(file, [...notes, HELPERS.unwrittenRoute].join("\n"));
      return;
    }
    const imports = [
      "createXmlRoute",
      ...(readsQuery ? ["readQuery"] : []),
      ...(options.some(([name]) => name === "resolver") ? ["ignoringCase"] : []),
    ];
    this.write(file, view, [], imports, [[...notes, `export const GET = createXmlRoute(${argument});`].join("\n")]);
  }

  private componentFile({ name }: Template): string {
    return `${this.target.appFolder}/_components/${kebab(name)}.tsx`;
  }

  private metadataOf(title: Scalar, readsQuery: boolean): string {
    // A layout of the app's own may have a template for titles.
    const object = `{ title: ${this.target.hasRootLayout ? `{ absolute: ${codeOf(title)} }` : codeOf(title)} }`;
    if (!readsQuery) return `export const metadata: Metadata = ${object};`;
    return `export async function generateMetadata({ searchParams }: SearchProps): Promise<Metadata> {\n  const query = readQuery(await searchParams);\n  return ${object};\n}`;
  }

  private notesOf({ codeTodos }: View): string[] {
    return codeTodos.map(({ file, line, message }) => `// ${commented(`TODO ${file}:${line}: ${message}`)}`);
  }

  private functionOf(head: string, view: View, steps: readonly string[], nodes: readonly JsxNode[]): string {
    const lines = [...steps, ...this.notesOf(view), `return ${printValue(nodes, "  ")};`];
    return `${head} {\n${lines.map((line) => `  ${line}\n`).join("")}}`;
  }

  private groupOf({ master }: View): string | undefined {
    return master && (this.frameOf(master).group ?? this.groupOf(master));
  }

  private frameOf(master: View): Frame {
    const known = this.frames.get(master);
    if (known !== undefined) return known;
    const { slots, headSlots, name } = master.template;
    const users = this.views.filter((view) => view.master === master);
    const shown = nodesWithin(this.contentOf(master)).flatMap((node) =>
      node.is === "slot" && !titleSlotsOf(master.title).includes(node.id) ? [node] : [],
    );
    const hasDefault = (id: string): boolean => shown.some((slot) => slot.id === id && !slot.children.every(isSpace));
    const sizeOf = (id: string): number =>
      users.reduce((sum, { contents }) => sum + nodesWithin(contents.get(id) ?? []).length, 0);
    const isFilled = (id: string): boolean =>
      users.length === 0 || sizeOf(id) > 0 || (hasDefault(id) && users.some(({ contents }) => contents.has(id)));
    const filled = [...new Set(shown.map(({ id }) => id))].filter(isFilled);
    const inBody = filled.filter((id) => !headSlots.has(id));
    const [main] = inBody.toSorted((a, b) => sizeOf(b) - sizeOf(a));
    const nameFor = identifiers("children", "title", "query", "key", "ref");
    const props = new Map(
      filled.map((id) => [
        id,
        id === main ? "children" : nameFor((slots.get(id) ?? id).replace(/^[A-Z]+/, (start) => start.toLowerCase())),
      ]),
    );
    const isLayout =
      inBody.length === 1 &&
      users.length > 0 &&
      !master.template.reads.has("title") &&
      !master.template.reads.has("query") &&
      filled.every((id) => !hasDefault(id) || (id === main && users.every(({ contents }) => contents.has(id)))) &&
      (master.master === undefined || this.frameOf(master.master).group !== undefined);
    const own = isLayout && `(${kebab(this.groupFor(name.replace(/(?<=.)Master$/, "").toLowerCase()))})`;
    const frame = { props, group: own ? path.join(this.groupOf(master) ?? "", own) : undefined };
    this.frames.set(master, frame);
    return frame;
  }

  private contentOf({ template, master, contents, document, nodes }: View): readonly JsxNode[] {
    if (document !== undefined) {
      const { html, head, body, bodyAttributes, content } = document;
      if (this.target.hasRootLayout)
        return [
          ...head,
          ...(bodyAttributes.length > 0 ? [element("BodyAttributes", bodyAttributes)] : []),
          ...nodes,
          ...content,
        ];
      return [
        {
          ...html,
          children: [
            ...(head.length > 0 ? [element("head", [], head)] : []),
            { ...body, children: [...nodes, ...content] },
          ],
        },
      ];
    }
    if (master === undefined) return nodes;
    const { props, group } = this.frameOf(master);
    const given = [...props].flatMap(([id, name]) =>
      contents.has(id) ? [{ name, nodes: contents.get(id) ?? [] }] : [],
    );
    const children = [...nodes, ...(given.find(({ name }) => name === "children")?.nodes ?? [])];
    const others = given.filter(({ name }) => name !== "children");
    if (group !== undefined) return [...others.flatMap((each) => each.nodes), ...children];
    // Empty content still takes the place of a placeholder's own.
    const named: JsxElement["props"] = others.map((each) => (each.nodes.length === 0 ? `${each.name}=""` : each));
    return [element(master.template.name, [...template.use(master.template), ...named], children)];
  }

  private write(
    file: string,
    { template }: View,
    nodes: readonly JsxNode[],
    names: readonly string[],
    parts: readonly string[],
  ): void {
    const elements = nodesWithin(nodes).filter((node) => node.is === "element");
    const usesResolver = elements.some(({ props }) => props.includes("resolver={ignoringCase}"));
    const wanted = new Set([...names, ...elements.map(({ name }) => name), ...(usesResolver ? ["ignoringCase"] : [])]);
    const from = (to: string): string =>
      path
        .relative(path.dirname(file), to)
        .replace(/\.tsx?$/, "")
        .replace(/^(?!\.\.\/)/, "./");
    const lines: string[] = [];
    const add = (specifier: string, exported: readonly string[], types: readonly string[] = []): boolean => {
      const [values, typed] = [exported, types].map((list) => list.filter((name) => wanted.has(name)));
      const list =
        values.length === 0
          ? `type { ${typed.join(", ")} }`
          : `{ ${[...values, ...typed.map((name) => `type ${name}`)].join(", ")} }`;
      return values.length + typed.length > 0 && lines.push(`import ${list} from ${quoted(specifier)};`) > 0;
    };
    add("next", [], ["Metadata"]);
    add("next-xml-transform", ["XmlTransform"]);
    add("next-xml-transform/next", ["createXmlRoute"]);
    add("react", [], ["ReactNode"]);
    const packages = lines.splice(0);
    for (const used of template.used) add(from(this.componentFile(used)), [used.name]);
    for (const { files, values, types } of HELPERS.modules(this.target.appFolder)) {
      if (add(from(Object.keys(files)[0]), values, types))
        for (const [name, code] of Object.entries(files)) this.files.set(name, code);
    }
    for (const [stylesheet, name] of template.extensions)
      lines.push(
        `import { ${name === "extensions" ? name : `extensions as ${name}`} } from ${quoted(from(extensionsFileOf(stylesheet)))};`,
      );
    const specifierOf = (line: string): string => line.slice(line.lastIndexOf(" from "));
    const imports = [...packages, ...lines.sort((a, b) => specifierOf(a).localeCompare(specifierOf(b), "en"))].join(
      "\n",
    );
    this.files.set(file, `${[imports, ...parts].filter(Boolean).join("\n\n")}\n`);
  }
}
