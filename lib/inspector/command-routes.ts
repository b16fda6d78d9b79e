import type { Summary } from "./protocol.js";

/** The addresses of the command's preview. No asset has such a name, since hidden files are not served. */
export const ROUTES = {
  /** In the top folder, like the result, so that the page's relative links lead to the same files. */
  page: "/.inspector",
  script: "/.xml-transform/inspector.js",
  events: "/.xml-transform/events",
  run: "/.xml-transform/run",
  ask: "/.xml-transform/ask",
  editor: "/.xml-transform/editor",
} as const;

/** The answer at `ROUTES.run`. */
export interface CommandRun {
  readonly summary: Summary;
  /** The document and the stylesheets. */
  readonly files: readonly string[];
  readonly error?: string;
}
