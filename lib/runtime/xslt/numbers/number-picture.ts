import { excerpt } from "../../../base/errors.js";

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

export interface Pictures {
  /** The picture for positive numbers and, if there is one, the picture for negative ones. */
  readonly pictures: Picture[];
  /** What is wrong with the source. The pictures then give what libxslt gives. */
  readonly flaw?: string;
}

const MOST_PLAIN_DECIMALS = 15;

/** The number as it is, which libxslt writes under a picture that it cannot read. */
function plainPicture(): Picture {
  const shape = { hasDigits: true, hasPoint: true, leastWhole: 1, leastFraction: 1, mostFraction: MOST_PLAIN_DECIMALS };
  return Object.assign(new Picture(), shape);
}

export function parsePictures(source: string, symbols: DecimalFormat): Pictures {
  const flawed = (fault: string, instead: Picture): Pictures => ({
    pictures: [instead],
    flaw: `The picture ${excerpt(source)} of format-number() ${fault}. A valid one is "#,##0.00".`,
  });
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
      pictures.push(picture);
    } else if (character === symbols.digit || character === symbols.zeroDigit) {
      if (picture.hasPoint && picture.suffix !== "") return flawed("has text among its decimals", plainPicture());
      picture.addDigit(character === symbols.zeroDigit);
    } else if (character === symbols.decimalSeparator && picture.suffix === "") {
      if (picture.hasPoint) return flawed("has two decimal separators", plainPicture());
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
  const [positive] = pictures;
  if (!positive.hasDigits) return flawed("has no digit", positive.suffix === "" ? positive : plainPicture());
  if (pictures.length > 2) return { ...flawed("has more than two parts", positive), pictures };
  return { pictures: previous === symbols.patternSeparator ? [positive] : pictures };
}

export interface DecimalFormat {
  readonly decimalSeparator: string;
  readonly groupingSeparator: string;
  readonly infinity: string;
  readonly minusSign: string;
  readonly NaN: string;
  readonly percent: string;
  readonly perMille: string;
  readonly zeroDigit: string;
  readonly digit: string;
  readonly patternSeparator: string;
}
