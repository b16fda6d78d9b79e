// Which members of an application's object a stylesheet may call.

export interface Method {
  readonly receiver: object;
  readonly implementation: (...args: unknown[]) => unknown;
}

const NEVER_CALLABLE: ReadonlySet<string> = new Set(["constructor", "__proto__", "prototype", "caller", "arguments"]);

/** Recognised by shape, because an object from another realm has that realm's prototypes. */
function isObjectPrototype(holder: object): boolean {
  return Object.getPrototypeOf(holder) === null && Object.hasOwn(holder, "isPrototypeOf");
}

function isFunctionPrototype(holder: object): boolean {
  return typeof holder === "function" && isObjectPrototype(Object.getPrototypeOf(holder) ?? {});
}

/** The object and its prototypes, short of those that the language gives to everything. */
function chainOf(start: object): object[] {
  const chain: object[] = [];
  for (let holder: object | null = start; holder !== null; holder = Object.getPrototypeOf(holder)) {
    if (isObjectPrototype(holder) || isFunctionPrototype(holder)) break;
    chain.push(holder);
  }
  return chain;
}

/** Each object that may hold a method, with the `this` for it: first the target's own chain, then its class's. */
function holdersOf(target: object): [holder: object, receiver: object][] {
  const chain = chainOf(target);
  const type: unknown = chain.length > 1 ? Object.getOwnPropertyDescriptor(chain[1], "constructor")?.value : undefined;
  const holders = chain.map((holder): [object, object] => [holder, target]);
  const isInstance = typeof type === "function" && type.prototype === chain[1];
  if (isInstance) for (const holder of chainOf(type)) holders.push([holder, type]);
  return holders;
}

function findExactly(target: object, name: string): Method | undefined {
  if (NEVER_CALLABLE.has(name)) return undefined;
  for (const [holder, receiver] of holdersOf(target)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, name);
    // Bundlers make a module's exports enumerable getters. A class's getters are not run just to look.
    const member: unknown =
      descriptor?.get && descriptor.enumerable ? descriptor.get.call(receiver) : descriptor?.value;
    if (typeof member === "function") return { receiver, implementation: member as Method["implementation"] };
  }
  return undefined;
}

/** `format-price` finds `formatPrice` too, since XSLT and JavaScript spell names differently. */
export function findMethod(target: object, name: string): Method | undefined {
  const exact = findExactly(target, name);
  if (exact !== undefined || !name.includes("-")) return exact;
  return findExactly(
    target,
    name.replace(/-(.)/g, (_: string, letter: string): string => letter.toUpperCase()),
  );
}

export function methodNames(target: object): string[] {
  const names = new Set(holdersOf(target).flatMap(([holder]) => Object.getOwnPropertyNames(holder)));
  return [...names].filter((name) => findExactly(target, name) !== undefined).sort();
}
