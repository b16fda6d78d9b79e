import { LruCache } from "../base/lru-cache.js";
import type { MaybePromise } from "../base/pending.js";
import { andThen } from "../base/pending.js";
import { mayBePrerendering } from "../base/prerendering.js";
import type { Input, Session } from "./session.js";

interface Entry<T> {
  readonly policy: string;
  readonly variant: string;
  readonly inputs: readonly Input[];
  readonly value: T;
  readonly size: number;
}

const MOST_ENTRIES_PER_KEY = 4;

function sizeOfInput(input: Input): number {
  if (input.from === "file") return 512 + (input.stamp.unsettled?.length ?? 0);
  return 512 + (input.from === "nowhere" || input.from === "build" ? 0 : (input.copy?.content.length ?? 0));
}

/**
 * Keeps what was made from resources. An entry serves a call only if it was made under the same policy and each of
 * its inputs, as that call sees them, is unchanged.
 */
export class ResourceCache<T> {
  private readonly entries: LruCache<Entry<T>[]>;
  private readonly underway: Map<string, Promise<unknown>> = new Map();
  private readonly underwayInPrerender: Map<string, Promise<unknown>> = new Map();

  constructor(
    bounds: { max: number; maxSize: number },
    private readonly sizeOf: (value: T) => number,
  ) {
    this.entries = new LruCache({
      ...bounds,
      sizeOf: (entries, key) => entries.reduce((sum, { size }) => sum + size, key.length + 1),
    });
  }

  /** `key` may be long content: V8 remembers a string's hash, which joining it to `variant` would lose. */
  get(key: string, variant: string, session: Session, make: (inputs: Input[]) => MaybePromise<T>): MaybePromise<T> {
    const policy = session.policy.id;
    const entry = this.entries.get(key)?.find((other) => other.policy === policy && other.variant === variant);
    if (entry === undefined) return this.fill(key, variant, session, make);
    return andThen(session.areCurrent(entry.inputs), (isCurrent) =>
      isCurrent ? entry.value : this.fill(key, variant, session, make),
    );
  }

  private fill(
    key: string,
    variant: string,
    session: Session,
    make: (inputs: Input[]) => MaybePromise<T>,
  ): MaybePromise<T> {
    // Calls that arrive together share one load, unless one call's resolver or server could hold up the others.
    // Those each read for themselves, and the saxon engine then shares its slow compile by the content that they read.
    const mayShare = session.resolver === undefined && session.policy.hosts.length === 0;
    // A page that is being prerendered cannot wait for a load that gives way.
    const underway = mayBePrerendering() ? this.underwayInPrerender : this.underway;
    const earlier = mayShare ? underway.get(key) : undefined;
    if (earlier !== undefined) return session.deadline.race(earlier).then(() => this.get(key, variant, session, make));
    const inputs: Input[] = [];
    const policy = session.policy.id;
    const made = andThen(make(inputs), (value) => {
      const size = Math.ceil(inputs.reduce((sum, input) => sum + sizeOfInput(input), this.sizeOf(value)));
      const others = this.entries.get(key)?.filter((other) => other.policy !== policy || other.variant !== variant);
      this.entries.set(
        key,
        [{ policy, variant, inputs, value, size }, ...(others ?? [])].slice(0, MOST_ENTRIES_PER_KEY),
      );
      return value;
    });
    if (mayShare && made instanceof Promise) {
      const finish = (): boolean => underway.delete(key);
      underway.set(key, made.then(finish, finish));
    }
    return made;
  }
}
