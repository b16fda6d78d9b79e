import { meter } from "../../../../../base/deadline.js";
import { checkOutputSize } from "../../../../../output/text-buffer.js";
import type { Environment } from "../../../library.js";

/** Joins what a map or an array holds, within the limits. With a `depth`, each member gets an indented line. */
export function bracketed<Member>(
  [open, close]: string | readonly [string, string],
  members: readonly Member[],
  write: (member: Member) => string,
  depth: number | undefined,
  { deadline, limits }: Environment,
): string {
  const lineAt = (level: number): string =>
    depth === undefined || members.length === 0 ? "" : `\n${"  ".repeat(depth + level)}`;
  const separator = `,${lineAt(1)}`;
  let length = 0;
  const written = members.map((member) => {
    const text = write(member);
    length += text.length + separator.length;
    checkOutputSize(length, limits);
    meter.fuel -= 1 + (text.length >> 8);
    if (meter.fuel < 0) deadline.check();
    return text;
  });
  return open + lineAt(1) + written.join(separator) + lineAt(0) + close;
}
