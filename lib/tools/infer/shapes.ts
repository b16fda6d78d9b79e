// What the samples have shown of each element: its attributes, its children and their order, and its text.
import type { QName } from "../../xml/names.js";
import { ValueType } from "./simple-types.js";

export interface AttributeUse {
  readonly name: QName;
  readonly value: ValueType;
  /** It is declared in the schema of another namespace. */
  readonly isGlobal: boolean;
  count: number;
}

export interface ElementDeclaration {
  readonly name: QName;
  readonly isGlobal: boolean;
  /** None where the samples name the type themselves, with `xsi:type`. */
  readonly shape: Shape | undefined;
  isNillable: boolean;
}

/** One kind of child: an element, or any element of a namespace that is not described. */
export interface Particle {
  readonly term: ElementDeclaration | string;
  /** How many runs of it there were. Where children keep one order, that is how many parents had it. */
  runs: number;
  isRepeated: boolean;
  readonly followers: Set<Particle>;
}

export class Shape {
  /** How many elements had this shape. */
  count: number = 0;
  /** How many of them had content, and were not `xsi:nil`. */
  filled: number = 0;
  hasText: boolean = false;
  hasSpace: boolean = false;
  /** It is also the shape of one of its descendants. */
  isRecursive: boolean = false;
  readonly value: ValueType = new ValueType();
  readonly attributes: Map<string, AttributeUse> = new Map();
  /** The namespaces of attributes that are not described. */
  readonly otherAttributes: Set<string> = new Set();
  /** In the order in which they were first seen. */
  readonly particles: Map<string, Particle> = new Map();

  /** `owner` is the namespace whose schema describes it. `within` is the shape that declares its element. */
  constructor(
    readonly owner: string,
    readonly name: QName,
    readonly within?: Shape,
  ) {}

  /** The particles in an order that every sample keeps, if there is one. */
  sequence(): Particle[] | undefined {
    const waiting = new Map([...this.particles.values()].map((particle) => [particle, 0]));
    const change = ({ followers }: Particle, by: number): void => {
      for (const follower of followers) waiting.set(follower, (waiting.get(follower) as number) + by);
    };
    for (const particle of waiting.keys()) change(particle, 1);
    const ordered = [...waiting.keys()].filter((particle) => waiting.get(particle) === 0);
    for (const particle of ordered) {
      change(particle, -1);
      for (const follower of particle.followers) if (waiting.get(follower) === 0) ordered.push(follower);
    }
    return ordered.length === waiting.size ? ordered : undefined;
  }
}

/** The top level of one namespace's schema, each part by its local name. */
export class Vocabulary {
  readonly elements: Map<string, ElementDeclaration> = new Map();
  readonly attributes: Map<string, ValueType> = new Map();
  /** The types that samples name with `xsi:type`. */
  readonly types: Map<string, Shape> = new Map();
}
