import * as React from "react";
import { invalidOptions } from "../../lib/base/option-rules.js";

const IN_CLIENT_COMPONENT =
  'next-xml-transform runs only on the server, so move it out of the "use client" file and pass its result down as children, or use next-xml-transform/client.';

const IN_PAGES_ROUTER =
  "XmlTransform is a server component, and the Pages Router has none. Call transform from next-xml-transform/core in getStaticProps or getServerSideProps, or use ClientXmlTransform from next-xml-transform/client, or move this page to app/.";

/** The App Router runs on a prerelease of React that Next brings along, and the Pages Router on the installed one. */
export function refuseClient(): never {
  throw invalidOptions(React.version.includes("-") ? IN_CLIENT_COMPONENT : IN_PAGES_ROUTER);
}

/** React has no public way to ask whether this copy of it is rendering. */
function isRendering(): boolean {
  return Boolean(Reflect.get(React, "__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE")?.H);
}

/**
 * Next also renders client components on the server, where refusing fails the build and not the visitor. Only their
 * React has state. A test's has it too, but runs outside Next.
 */
export function isInClientComponent(): boolean {
  if (!("useState" in React)) return false;
  const isBundled = process.env.__NEXT_ROUTER_BASEPATH !== undefined;
  // Next bundles no packages for the Pages Router. Nor those in serverExternalPackages, whose React renders nothing.
  return isBundled || (process.env.NEXT_RUNTIME !== undefined && isRendering());
}
