// What both previews keep in the URL.

export type Params = Readonly<Record<string, string>>;

export const VIEWS = ["both", "page", "source", "profile"] as const;
export type View = (typeof VIEWS)[number];

const PARAM_PREFIX = "param.";

export function readParams(query: URLSearchParams): Params {
  const named = [...query].filter(([name]) => name.startsWith(PARAM_PREFIX));
  return Object.fromEntries(named.map(([name, value]) => [name.slice(PARAM_PREFIX.length), value]));
}

export function readView(query: URLSearchParams): View {
  return VIEWS.find((view) => view === query.get("view")) ?? "both";
}

/** Adds the two to what the host keeps there. An empty parameter keeps its default. */
export function writeQuery(view: View, params: Params, hosts: readonly [string, string][] = []): string {
  const query = new URLSearchParams([...hosts]);
  if (view !== "both") query.set("view", view);
  for (const [name, value] of Object.entries(params)) if (value !== "") query.set(PARAM_PREFIX + name, value);
  return `?${query.toString().replaceAll("%2F", "/")}`;
}
