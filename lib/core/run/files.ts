import { compareBytes } from "#platform";
import { checkRelativePath, type PathFault } from "../../base/disk/relative-path.js";
import { isWholeWindowsPath } from "../../base/disk/windows-paths.js";
import { noted } from "../../base/error-notes.js";
import { excerpt, XmlTransformError } from "../../base/errors.js";
import { type Limits, limitError } from "../../base/limits.js";
import { byteLengthOf, bytesOf } from "../../base/text/bytes.js";
import { decodeEscapes } from "../../base/urls.js";
import type { Serialized } from "../../output/settings.js";
import type { Content } from "../../sources/types.js";

/** Counted for each file, so that endless empty files reach the limit too. */
const BYTES_PER_ENTRY = 128;

function pathError(given: string, fault: PathFault): XmlTransformError {
  if (fault === "no-file") {
    return new XmlTransformError("runtime", `Expected the name of a result file, but found ${excerpt(given)}.`);
  }
  const reason = `The result file ${excerpt(given)} would lie outside the output folder. Give a relative path that stays within it.`;
  return new XmlTransformError("access-denied", reason);
}

/** A stylesheet gives a URI reference, so it must also have no scheme and no control character. */
function checkedPath(given: string): string {
  const normal = checkRelativePath(given, (fault) => pathError(given, fault));
  if (/^[a-z][a-z\d+.-]*:/i.test(normal)) throw pathError(given, "outside");
  if (/\p{Cc}/u.test(normal)) throw pathError(given, "no-file");
  return normal;
}

/** The secondary results of one transform. */
export class ResultFiles {
  readonly contents: Map<string, Content> = new Map();
  private size: number = 0;

  constructor(
    private readonly limits: Limits,
    /** Applied to each result that a stylesheet writes. */
    private readonly clean?: (result: Serialized) => Serialized,
    /** Where the principal result will be written, if that is known. */
    readonly outputUrl?: string,
  ) {}

  add(given: string, content: Content): void {
    const name = checkedPath(given);
    const earlier = this.contents.get(name);
    if (earlier !== undefined) {
      // A picture that a document uses twice is one file.
      if (compareBytes(bytesOf(earlier), bytesOf(content)) === 0) return;
      const reason = `The result file ${excerpt(name)} is written twice, with different content. Give each its own path.`;
      throw noted(new XmlTransformError("runtime", reason), { standardCode: "XTDE1490" });
    }
    this.size += byteLengthOf(content) + name.length + BYTES_PER_ENTRY;
    if (this.size > this.limits.maxOutputBytes) {
      throw limitError("The result files are too large", "maxOutputBytes", this.limits);
    }
    this.contents.set(name, content);
  }

  addResult(href: string, given: Serialized): void {
    const result = this.clean?.(given) ?? given;
    this.add(this.pathOf(href), /^utf-?8$/i.test(result.encoding) ? result.text : result.bytes());
  }

  /** An href is a URI, so it is decoded. An absolute one must lead into the principal result's folder. */
  private pathOf(href: string): string {
    const { outputUrl } = this;
    const absolute = isWholeWindowsPath(href) ? `file:///${href}` : href;
    if (outputUrl === undefined || !/^(?:\/|file:)/i.test(absolute) || !URL.canParse(absolute, outputUrl))
      return decodeEscapes(href);
    const [url, folder] = [absolute, "."].map((reference) => decodeEscapes(new URL(reference, outputUrl).href));
    return url.startsWith(folder) ? url.slice(folder.length) : href;
  }
}
