import type { Deadline } from "../base/deadline.js";
import { missingError, XmlTransformError } from "../base/errors.js";
import { type Limits, limitError } from "../base/limits.js";
import type { XmlInput } from "../xml/read/read-xml.js";
import { checkHost } from "./access.js";
import { type Location, nameOfUrl } from "./locations.js";
import type { Policy } from "./policy.js";

const MOST_REDIRECTS = 10;
const REDIRECTS: readonly number[] = [301, 302, 303, 307, 308];
const GONE: readonly number[] = [404, 410];
const ACCEPT = "application/xml, text/xml, application/xslt+xml, */*;q=0.5";

async function readBody(response: Response, name: string, limits: Limits): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = response.body?.getReader();
  for (let next = await reader?.read(); next?.value !== undefined; next = await reader?.read()) {
    size += next.value.length;
    if (size > limits.maxInputBytes)
      throw limitError(`The response from ${name} is too large`, "maxInputBytes", limits);
    chunks.push(next.value);
  }
  return Buffer.concat(chunks);
}

async function follow(location: Location, policy: Policy, limits: Limits, signal: AbortSignal): Promise<XmlInput> {
  let url = new URL(location.url);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    checkHost(url, policy, redirects === 0 ? undefined : location.name);
    const name = nameOfUrl(url);
    if (url.username !== "" || url.password !== "") {
      throw new XmlTransformError("access-denied", `The URL of ${name} holds credentials. Send them from a resolver.`);
    }
    const response = await fetch(url, { redirect: "manual", signal, headers: { accept: ACCEPT } });
    const target = response.headers.get("location");
    if (REDIRECTS.includes(response.status) && target !== null) {
      url = new URL(target, url);
      continue;
    }
    if (!response.ok) {
      const isRefusal = response.status === 401 || response.status === 403;
      const advice = isRefusal ? "Send credentials from a resolver." : "Check the URL and the server.";
      const reason = `${name} answered with status ${response.status}, not 200. ${advice}`;
      throw GONE.includes(response.status) ? missingError(reason) : new XmlTransformError("not-found", reason);
    }
    const charset = /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(response.headers.get("content-type") ?? "")?.[1];
    return { content: await readBody(response, name, limits), url: url.href, name, charset };
  }
  throw new XmlTransformError("not-found", `${location.name} redirects more than ${MOST_REDIRECTS} times.`);
}

export async function readUrl(
  location: Location,
  policy: Policy,
  limits: Limits,
  deadline: Deadline,
): Promise<XmlInput> {
  const requests = new AbortController();
  try {
    return await deadline.race(follow(location, policy, limits, requests.signal));
  } catch (cause) {
    // Failures of the network are TypeErrors. Anything else is ours, or Next steering a render through its fetch.
    if ((cause as Error | undefined)?.name !== "TypeError") throw cause;
    const detail = ((cause as Error).cause ?? cause) as Error;
    const reason = `${location.name} could not be fetched (${detail.message}). Check the URL and the server.`;
    throw new XmlTransformError("not-found", reason, { cause });
  } finally {
    requests.abort();
  }
}
