import Big from "big.js";
import { raise } from "../runtime/exceptions.js";
import { numberInfo, type Provider } from "../text/culture-info.js";
import { digitsOf } from "./digits.js";
import { formatDigits } from "./format-number.js";

/** A constructor of our own, since big.js keeps the precision of division on it. */
const Exact: Big.BigConstructor = Big();
Exact.DP = 60;
Exact.RM = Big.roundDown;

const MOST_PLACES = 28;
const LARGEST: Big = new Exact("79228162514264337593543950335");

const placesOf = ({ c: digits, e: exponent }: Big): number => Math.max(0, digits.length - exponent - 1);

function overflow(): never {
  return raise("Overflow", "Value was either too large or too small for a Decimal.");
}

/** System.Decimal: 96 bits of digits, and a scale that is kept, so that 1.50 prints as 1.50. */
export class Decimal {
  static readonly ZERO: Decimal = new Decimal(new Exact(0), 0);

  private constructor(
    private readonly value: Big,
    readonly scale: number,
  ) {}

  /** Drops places until the digits fit. */
  private static fit(value: Big, scale: number): Decimal {
    if (scale <= MOST_PLACES && value.e + scale < MOST_PLACES) return new Decimal(value, scale);
    for (let places = Math.min(scale, MOST_PLACES, MOST_PLACES - value.e); places >= 0; places--) {
      const rounded = value.round(places, Big.roundHalfEven);
      if (rounded.abs().times(`1e${places}`).lte(LARGEST)) return new Decimal(rounded, places);
    }
    return overflow();
  }

  /** From text such as "-1.50e2". */
  static parse(text: string): Decimal {
    const [, fraction = "", exponent = 0] = /(?:\.(\d*))?(?:e(.+))?$/i.exec(text) ?? [];
    if (Math.abs(Number(exponent)) > 1000) return Number(text) > -1 && Number(text) < 1 ? Decimal.ZERO : overflow();
    return Decimal.fit(new Exact(text), Math.max(0, fraction.length - Number(exponent)));
  }

  static ofInteger(value: number | bigint): Decimal {
    return new Decimal(new Exact(String(value)), 0);
  }

  /** A double gives 15 digits, and a float 7. */
  static ofReal(value: number, digits: number = 15): Decimal {
    if (!Number.isFinite(value)) overflow();
    const exact = new Exact(value.toExponential(digits - 1)).round(MOST_PLACES, Big.roundHalfEven);
    return Decimal.fit(exact, placesOf(exact));
  }

  plus(other: Decimal): Decimal {
    return Decimal.fit(this.value.plus(other.value), Math.max(this.scale, other.scale));
  }

  minus(other: Decimal): Decimal {
    return this.plus(other.negated());
  }

  times(other: Decimal): Decimal {
    const product = this.value.times(other.value);
    // .NET has a short way for digits that fit 32 bits. Only that keeps the scale of a zero.
    const isShort = ({ value, scale }: Decimal): boolean =>
      value
        .abs()
        .times(`1e${scale}`)
        .lt(2 ** 32);
    if (product.c[0] === 0 && !(isShort(this) && isShort(other))) return Decimal.ZERO;
    return Decimal.fit(product, this.scale + other.scale);
  }

  dividedBy(other: Decimal): Decimal {
    const exact = this.value.div(other.divisor);
    const { value } = Decimal.fit(exact, placesOf(exact));
    return Decimal.fit(value, Math.max(placesOf(value), value.eq(exact) ? this.scale - other.scale : 0));
  }

  remainder(other: Decimal): Decimal {
    const value = this.value.mod(other.divisor);
    return value.eq(this.value) ? this : Decimal.fit(value, Math.max(this.scale, other.scale));
  }

  negated(): Decimal {
    return new Decimal(this.value.neg(), this.scale);
  }

  abs(): Decimal {
    return new Decimal(this.value.abs(), this.scale);
  }

  /** `midpoint` is a MidpointRounding. */
  round(places: number = 0, midpoint: number = 0): Decimal {
    if (places < 0 || places > MOST_PLACES)
      raise("ArgumentOutOfRange", "Decimal can only round to between 0 and 28 digits of precision.", "decimals");
    const mode = midpoint === 0 ? Big.roundHalfEven : Big.roundHalfUp;
    return new Decimal(this.value.round(places, mode), Math.min(places, this.scale));
  }

  /** Down for -1, up for 1, and towards zero for 0. */
  toWhole(direction: number): Decimal {
    return new Decimal(this.value.round(0, direction === this.value.s ? Big.roundUp : Big.roundDown), 0);
  }

  toBigInt(): bigint {
    return BigInt(this.value.toFixed(0, Big.roundDown));
  }

  toNumber(): number {
    return Number(this.value.toString()) + 0;
  }

  compareTo(other: Decimal): number {
    return this.value.cmp(other.value);
  }

  key(): string {
    return this.value.toString();
  }

  toText(format?: string | null, provider?: Provider): string {
    const info = numberInfo(provider);
    if (format && !/^g$/i.test(format)) return formatDigits(digitsOf(this.value.toExponential()), format, 29, info);
    return this.value.toFixed(this.scale).replace(".", info.numberDecimalSeparator);
  }

  private get divisor(): Big {
    return this.value.eq(0) ? raise("DivideByZero", "Attempted to divide by zero.") : this.value;
  }
}
