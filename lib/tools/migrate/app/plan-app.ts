// This folder plans the Next.js app that stands in for a site: views.ts converts the pages, and modules.ts prints them.
import path from "node:path/posix";
import { CodeReader, type Todo } from "../code/source.js";
import { quoted, skeletonOf } from "../generated-code.js";
import { Bundles } from "../site/bundles.js";
import { readMarkup, serverTagsIn } from "../site/markup.js";
import type { Site } from "../site/site.js";
import { isGuarded, readWebConfig } from "../site/web-config.js";
import { Stylesheets, type StylesheetVerdict } from "../stylesheets.js";
import { backOfficeOf, sortAssets } from "./assets.js";
import { HELPERS } from "./helpers.js";
import { extensionsFileOf, Modules } from "./modules.js";
import { OLD_URLS_TABLE, type Target } from "./target.js";
import type { Template } from "./template.js";
import { PRIVATE_FOLDER, Transforms } from "./transforms.js";
import { isPage, slugOf, Urls } from "./urls.js";
import { todosOf, type View, Views } from "./views.js";

/** What became of a page, a master page or a user control. */
export interface Outcome {
  readonly source: string;
  readonly isPage: boolean;
  /** Absent for a page that the app does not have. */
  readonly route?: string;
  readonly todos: readonly Todo[];
  /** The files that it uses and that need work. */
  readonly waitsFor: readonly string[];
}

export interface AppPlan {
  /** By the path in the app: text, or the site's file to copy. */
  readonly files: ReadonlyMap<string, string | { readonly copyOf: string }>;
  readonly outcomes: readonly Outcome[];
  readonly stylesheets: readonly StylesheetVerdict[];
  readonly notes: readonly string[];
}

const WORTH_KEEPING = /^(?:asp:xml|asp:xmldatasource|umbraco:macro)$/;
const NOT_PAGES = /(?:^|\/)(?:bin|app_data)\/|^packages\//i;

/** The pages' old URLs in lower case, with and without `.aspx`, and those of folders. */
function oldUrlsOf(
  urls: Urls,
  routes: ReadonlyMap<string, string>,
  publicFiles: readonly string[],
  target: Target,
): string {
  const pages = new Map<string, string>();
  const add = (old: string, route: string | undefined): void => {
    const key = path.join("/", old).toLowerCase();
    if (route !== undefined && !pages.has(key) && !target.routes.has(key)) pages.set(key, route);
  };
  for (const route of routes.values()) add(route, route);
  for (const [page, route] of routes) add(page, route);
  for (const [folder, file] of urls.defaults)
    add(folder, routes.get(file) ?? (publicFiles.includes(file) ? `/${file}` : undefined));
  for (const [page, route] of routes) if (isPage(page)) add(page.slice(0, -".aspx".length), route);
  const rows = [...pages].sort().map(([old, route]) => `  ${quoted(old)}: ${quoted(route)},\n`);
  const files = publicFiles.map((file) => `  ${quoted(`/${file}`)},\n`);
  return `/** By the old path, in lower case. */\nexport const pages: Record<string, string> = {\n${rows.join("")}};\n\n/** What the old site had in public/. */\nexport const files: string[] = [\n${files.join("")}];\n`;
}

/** A file of the project that is there already stays, even under `--force`. What it lacks goes to `notes`. */
function projectFiles(target: Target, notes: string[]): [string, string][] {
  const proxy = path.join(target.appFolder, "..", target.proxyName);
  const parts: [stem: string, file: string, text: string, sign?: string, advice?: string][] = [
    [
      "package",
      "package.json",
      HELPERS.manifest(slugOf(path.basename(target.root.replaceAll("\\", "/")))),
      "next-xml-transform",
      "Run: npm install next-xml-transform",
    ],
    ["tsconfig", "tsconfig.json", HELPERS.tsconfig],
    [
      "next.config",
      "next.config.mjs",
      HELPERS.nextConfig,
      "withXmlTransform",
      "Wrap the config in withXmlTransform, so that a deployment carries the documents and stylesheets.",
    ],
    [
      proxy,
      `${proxy}.ts`,
      HELPERS.proxy(target.proxyName),
      "serveOldUrl",
      `Call serveOldUrl from ${target.appFolder}/_lib/old-urls.ts there, or the old URLs will not work.`,
    ],
  ];
  const files = parts.flatMap(([stem, file, text, sign = "", advice]): [string, string][] => {
    const existing = target.read(stem);
    if (existing?.includes(sign) === false)
      notes.push(`The app has its own ${stem === "package" ? file : stem}. ${advice}`);
    return existing === undefined ? [[file, text]] : [];
  });
  return target.has(".gitignore") ? files : [...files, [".gitignore", HELPERS.gitIgnore]];
}

function skeletonsOf({ source, needs }: StylesheetVerdict): [string, string][] {
  const [exported, others] = [true, false].map(
    (isExport) => needs?.functions.filter((need) => need.isExport === isExport) ?? [],
  );
  const files: [string, string][] =
    exported.length > 0 ? [[`${PRIVATE_FOLDER}/${source}.ts`, skeletonOf(exported)]] : [];
  return others.length > 0 ? [...files, [extensionsFileOf(source), skeletonOf(others)]] : files;
}

function outcomeOf(view: View, all: readonly View[], route?: string): Outcome {
  const used = new Set<Template>(view.template.used);
  for (const template of used) for (const inner of template.used) used.add(inner);
  const waitsFor = all
    .filter((other) => used.has(other.template) && todosOf(other).length > 0)
    .map(({ template }) => template.page.source);
  return { source: view.template.page.source, isPage: view.kind === "page", route, todos: todosOf(view), waitsFor };
}

/** Reads the site and the target, and changes neither. */
export async function planApp(site: Site, target: Target): Promise<AppPlan> {
  const [config, reader, backOffice] = [await readWebConfig(site), await CodeReader.load(), backOfficeOf(site)];
  const own = (pattern: RegExp): string[] =>
    site.matching(pattern).filter((file) => !backOffice?.test(file) && !NOT_PAGES.test(file));
  const pages = own(/\.as[ph]x$/i);
  const open = pages.filter((page) => !isGuarded(page, config));
  const urls = new Urls(site, open, config.defaultDocuments, target.routes);
  const stylesheets = new Stylesheets(site);
  const transforms = new Transforms(site, stylesheets, config.culture);
  const views = new Views({ site, config, urls, transforms, bundles: await Bundles.read(site, reader) }, reader);
  const notes = [...config.notes];
  const [files, routes] = [new Map<string, string | { copyOf: string }>(), new Map<string, string>()];

  for (const page of open) await views.get(page);
  for (const source of own(/\.(?:master|ascx)$/i)) {
    if (serverTagsIn(readMarkup(await site.text(source)).nodes).some(({ name }) => WORTH_KEEPING.test(name)))
      await views.get(source);
  }
  const unused = own(/\.(?:master|ascx)$/i).filter(
    (source) => !views.all.some(({ template }) => template.page.source === source),
  );
  const modules = new Modules(views.all, target);
  for (const view of views.all) {
    const { template, document, html = "" } = view;
    const [{ source }, { written }] = [template.page, template.response];
    let route = urls.routes.get(source);
    if (route === undefined) modules.addComponent(view);
    else if (document?.hasFrames) {
      // React cannot render a frameset, and it needs no server.
      route = `/${source.replace(/\.\w+$/, "")}.frames.html`;
      const markup = template.holes.split(html).filter((part) => typeof part === "string");
      files.set(`public${route}`, `\uFEFF${markup.join("").trimStart()}`);
      // The other pages link to its route.
      routes.set(urls.routes.get(source) as string, route);
    } else if (document !== undefined || view.master !== undefined) modules.addPage(view, route);
    else if (written?.is === "transform") {
      const { options, comments } = await template.options(written, 1, "The transform in its code");
      modules.addRoute(view, route, options, comments);
    } else {
      const todo = template.todo(
        1,
        "This handler is not converted, since it writes no transform that can be followed.",
      );
      modules.addRoute(view, route, undefined, [todo]);
    }
    if (route !== undefined) routes.set(source, route);
  }
  await stylesheets.judgeAll(own(/\.xslt?$/i));

  const assets = sortAssets(site, config, new Set([...transforms.inputs, ...stylesheets.inputs]), [
    ...urls.mentions,
    ...stylesheets.mentions,
  ]);
  // Next refuses a public file that a file of the app answers for.
  const publicFiles = assets.public.filter((file) => !target.has(`${target.appFolder}/${file}`));
  for (const file of assets.private) files.set(`${PRIVATE_FOLDER}/${file}`, { copyOf: file });
  for (const file of publicFiles) files.set(`public/${file}`, { copyOf: file });
  const verdicts = [...stylesheets.verdicts.values()];
  for (const [file, text] of [...modules.files, ...verdicts.flatMap(skeletonsOf), ...projectFiles(target, notes)])
    files.set(file, text);
  files.set(`${target.appFolder}/_lib/old-urls.ts`, HELPERS.oldUrls);
  files.set(`${target.appFolder}/${OLD_URLS_TABLE}`, oldUrlsOf(urls, routes, publicFiles, target));

  const list = (text: string, sources: readonly string[]): string[] =>
    sources.length > 0 ? [`${text}: ${sources.join(", ")}.`] : [];
  const hasNoCode = views.all
    .filter(({ template }) => template.page.missingCode !== undefined)
    .map(({ template }) => template.page.source);
  notes.push(
    ...list("The code-behind of these is not in the site, so only their markup is converted", hasNoCode),
    ...list("No page uses these, so they are left out", unused),
    ...list("These are neither converted nor copied", assets.leftOut),
    ...list("These are links, which are not followed", site.links),
    ...list("web.config keeps visitors out of these, so nothing in them is public", [...new Set(config.guarded)]),
    ...(backOffice ? ["Umbraco's own folders are left out."] : []),
  );
  const guarded = pages
    .filter((page) => !open.includes(page))
    .map((source): Outcome => {
      const message =
        "web.config lets only some users see this page, so it is left out. Move it once the app has a login.";
      return { source, isPage: true, todos: [{ file: source, line: 1, message }], waitsFor: [] };
    });
  const outcomes = [
    ...views.all.map((view) => outcomeOf(view, views.all, routes.get(view.template.page.source))),
    ...guarded,
  ];
  return { files, outcomes, stylesheets: verdicts, notes };
}
