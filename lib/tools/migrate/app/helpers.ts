// The files that a new app gets as they are. They are the app's own from then on, so they use only what is public.
import { PACKAGE_VERSION } from "../../../base/version.js";
import { quoted } from "../generated-code.js";
import { PRIVATE_FOLDER } from "./transforms.js";

interface HelperModule {
  /** The module first. */
  readonly files: Readonly<Record<string, string>>;
  readonly values: readonly string[];
  readonly types?: readonly string[];
}

const pageScript = (stylesheet: string): string => `import { XmlTransform } from "next-xml-transform";

/**
 * A script of the old site. These change the page, so XmlTransform holds them until React has taken it over, and then
 * runs them in order, together with those that stylesheets write.
 */
export function PageScript({ children, ...attributes }: Record<string, string>) {
  return (
    <XmlTransform transformSource=${quoted(stylesheet)}>
      <script {...attributes}>{children}</script>
    </XmlTransform>
  );
}
`;

const COPYING_STYLESHEET = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>
  <xsl:template match="/">
    <xsl:copy-of select="."/>
  </xsl:template>
</xsl:stylesheet>
`;

const LEGACY_TAG = `"use client";

import { createElement } from "react";

interface Props extends Record<string, unknown> {
  as: string;
  /** What React refuses to write, such as onclick. They are set in the browser. */
  attributes?: Record<string, string>;
}

/** An element that has a name or attributes which React or its types lack. */
export function LegacyTag({ as, attributes = {}, ...props }: Props) {
  function ref(element: Element | null) {
    for (const [name, value] of Object.entries(attributes)) element?.setAttribute(name, value);
  }
  return createElement(as, { ...props, ref });
}
`;

const BODY_ATTRIBUTES = `"use client";

import { useLayoutEffect } from "react";

/** Gives the body of the app's layout the attributes that the old page's had, while that page shows. */
export function BodyAttributes(attributes: Record<string, string>) {
  useLayoutEffect(() => {
    const { body } = document;
    const before = Object.keys(attributes).map((name) => [name, body.getAttribute(name)] as const);
    for (const [name, value] of before) {
      body.setAttribute(name, name === "class" && value ? \`\${value} \${attributes[name]}\` : attributes[name]);
    }
    return () => {
      for (const [name, value] of before) {
        if (value === null) body.removeAttribute(name);
        else body.setAttribute(name, value);
      }
    };
  }, [attributes]);
  return null;
}
`;

const QUERY = `type SearchParams = Record<string, string | string[] | undefined>;

export interface SearchProps {
  searchParams: Promise<SearchParams>;
}

export type Query = (name: string) => string | undefined;

/** As Request.QueryString: names ignore letter case, and commas join the values of one name. */
export function readQuery(params: SearchParams | URLSearchParams): Query {
  const entries = params instanceof URLSearchParams ? Array.from(params) : Object.entries(params);
  return (name) => {
    const values = entries.flatMap(([key, value]) => (key.toLowerCase() === name.toLowerCase() ? (value ?? []) : []));
    return values.length > 0 ? values.join(",") : undefined;
  };
}
`;

const IGNORING_CASE = `import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const FOLDER = path.join(process.cwd(), ${quoted(PRIVATE_FOLDER)});

/** A resolver that finds a stylesheet's files as Windows did, in any letter case. It looks only inside FOLDER. */
export function ignoringCase(url: string): Uint8Array | undefined {
  if (!url.startsWith("file:") || existsSync(/* turbopackIgnore: true */ new URL(url))) return undefined;
  const wanted = path.relative(FOLDER, fileURLToPath(url)).toLowerCase();
  const name = readdirSync(FOLDER, { recursive: true, encoding: "utf8" }).find((each) => each.toLowerCase() === wanted);
  const file = name && path.join(FOLDER, name);
  if (!file || !statSync(/* turbopackIgnore: true */ file).isFile()) return undefined;
  return readFileSync(/* turbopackIgnore: true */ file);
}
`;

const OLD_URLS = `import { type NextRequest, NextResponse } from "next/server";
import { files, pages } from "./old-urls-table";

const targets = new Map([...files.map((file) => [file.toLowerCase(), file] as const), ...Object.entries(pages)]);

function decoded(pathname: string): string {
  try {
    return decodeURIComponent(pathname);
  } catch {
    return pathname;
  }
}

/** Answers the old site's URLs in any letter case, as IIS did. */
export function serveOldUrl(request: NextRequest): NextResponse | undefined {
  const pathname = decoded(request.nextUrl.pathname);
  const target = targets.get(pathname.toLowerCase());
  if (target === undefined || target === pathname) return undefined;
  const url = request.nextUrl.clone();
  url.pathname = target.split("/").map(encodeURIComponent).join("/");
  return NextResponse.rewrite(url);
}
`;

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

export const HELPERS = {
  modules: (app: string): HelperModule[] => [
    { files: { [`${app}/_components/body-attributes.tsx`]: BODY_ATTRIBUTES }, values: ["BodyAttributes"] },
    { files: { [`${app}/_components/legacy-tag.tsx`]: LEGACY_TAG }, values: ["LegacyTag"] },
    {
      files: {
        [`${app}/_components/page-script.tsx`]: pageScript(`${app}/_components/copy.xsl`),
        [`${app}/_components/copy.xsl`]: COPYING_STYLESHEET,
      },
      values: ["PageScript"],
    },
    { files: { [`${app}/_lib/ignoring-case.ts`]: IGNORING_CASE }, values: ["ignoringCase"] },
    { files: { [`${app}/_lib/query.ts`]: QUERY }, values: ["readQuery"], types: ["Query", "SearchProps"] },
  ],
  oldUrls: OLD_URLS,
  proxy: (name: string): string => `import type { NextRequest } from "next/server";
import { serveOldUrl } from "./app/_lib/old-urls";

export function ${name}(request: NextRequest) {
  return serveOldUrl(request);
}

export const config = { matcher: "/((?!_next/).*)" };
`,
  plainLayout: `import type { ReactNode } from "react";

/** Each page in this group has html and body elements of its own, or gets them from its master page. */
export default function Layout({ children }: { children: ReactNode }) {
  return children;
}
`,
  loading: "export default function Loading() {\n  return null;\n}\n",
  unwrittenRoute: 'export function GET() {\n  return new Response("This is not converted yet.", { status: 501 });\n}\n',
  nextConfig: 'import { withXmlTransform } from "next-xml-transform/next";\n\nexport default withXmlTransform({});\n',
  gitIgnore: "node_modules\n.next\nnext-env.d.ts\n*.tsbuildinfo\n",
  manifest: (name: string): string =>
    json({
      name,
      private: true,
      scripts: { dev: "next dev", build: "next build", start: "next start" },
      dependencies: {
        next: "^16.0.0",
        "next-xml-transform": `^${PACKAGE_VERSION}`,
        react: "^19.0.0",
        "react-dom": "^19.0.0",
      },
      devDependencies: { "@types/node": "^20.0.0", "@types/react": "^19.0.0", typescript: "^5.0.0" },
    }),
  /** As Next would write it, so that the first build changes nothing. */
  tsconfig: json({
    compilerOptions: {
      target: "ES2022",
      lib: ["dom", "dom.iterable", "esnext"],
      allowJs: true,
      skipLibCheck: true,
      strict: true,
      noEmit: true,
      esModuleInterop: true,
      module: "esnext",
      moduleResolution: "bundler",
      resolveJsonModule: true,
      isolatedModules: true,
      jsx: "react-jsx",
      incremental: true,
      plugins: [{ name: "next" }],
    },
    include: ["next-env.d.ts", "**/*.ts", "**/*.tsx", ".next/types/**/*.ts", ".next/dev/types/**/*.ts"],
    exclude: ["node_modules"],
  }),
};
