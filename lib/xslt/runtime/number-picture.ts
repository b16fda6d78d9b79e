import { excerpt, XmlTransformError } from "../../base/errors.js";
import type { DecimalFormat } from "../model.js";

/** One half of a picture of `format-number()`. */
export class Picture {
  prefix: string = "";
  suffix: string = "";
  hasDigits: boolean = false;
  /** 2 for per cent and 3 for per mille: how far the decimal point moves. */
  shift: number = 0;
  wholeDigits: number = 0;
  leastWhole: number = 0;
  leastFraction: number = 0;
  mostFraction: number = 0;
  /** Negative where there are no groups. */
  groupSize: number = -1;
  hasPoint: boolean = false;
  /** Text among the whole digits, by how many of the picture's digits precede it. .NET allows it, as in `###-####`. */
  readonly inserts: [digitsBefore: number, text: string][] = [];

  addText(text: string): void {
    if (this.hasDigits || this.hasPoint) this.suffix += text;
    else this.prefix += text;
  }

  addDigit(isRequired: boolean): void {
    this.hasDigits = true;
    if (this.hasPoint) {
      this.mostFraction++;
      if (isRequired) this.leastFraction = this.mostFraction;
      return;
    }
    if (this.suffix !== "") this.inserts.push([this.wholeDigits, this.suffix]);
    this.suffix = "";
    this.wholeDigits++;
    if (isRequired || this.leastWhole > 0) this.leastWhole++;
    if (this.groupSize >= 0) this.groupSize++;
  }
}

/** The picture for positive numbers and, if there is one, the picture for negative ones. */
export function parsePictures(source: string, symbols: DecimalFormat): Picture[] {
  const fail = (fault: string): never => {
    throw new XmlTransformError(
      "runtime",
      `The picture ${excerpt(source)} of format-number() ${fault}. A valid one is "#,##0.00".`,
    );
  };
  let picture = new Picture();
  const pictures = [picture];
  let isQuoted = false;
  let previous = "";
  for (const character of source) {
    if (character === "'" && symbols.groupingSeparator !== "'" && symbols.decimalSeparator !== "'") {
      isQuoted = !isQuoted;
      if (previous === "'") picture.addText("'");
    } else if (isQuoted) {
      picture.addText(character);
    } else if (character === symbols.patternSeparator) {
      picture = new Picture();
      if (pictures.push(picture) > 2) fail("has more than two parts");
    } else if (character === symbols.digit || character === symbols.zeroDigit) {
      if (picture.hasPoint && picture.suffix !== "") fail("has text among its decimals");
      picture.addDigit(character === symbols.zeroDigit);
    } else if (character === symbols.decimalSeparator && picture.suffix === "") {
      if (picture.hasPoint) fail("has two decimal separators");
      picture.hasPoint = true;
    } else if (character === symbols.groupingSeparator && picture.suffix === "") {
      if (!picture.hasPoint) picture.groupSize = 0;
    } else {
      if (character === symbols.percent) picture.shift = 2;
      if (character === symbols.perMille) picture.shift = 3;
      picture.addText(character);
    }
    previous = character;
  }
  if (!pictures[0].hasDigits) fail("has no digit");
  return previous === symbols.patternSeparator ? [pictures[0]] : pictures;
}
