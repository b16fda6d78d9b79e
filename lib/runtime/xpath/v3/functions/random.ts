// Section 4.9 of Functions and Operators. The numbers come from SplitMix64, whose state is a counter.

import { meter } from "../../../../base/deadline.js";
import { Closure } from "../types/conversion.js";
import { ANY_ITEMS, one } from "../types/sequence-type.js";
import { STRING } from "../values/atomic-types.js";
import type { Sequence } from "../values/items.js";
import { double, itemsOf, pack } from "../values/items.js";
import { MapItem } from "../values/maps.js";

const STEP = 0x9e3779b97f4a7c15n;

function mixed(state: bigint): bigint {
  const first = BigInt.asUintN(64, (state ^ (state >> 30n)) * 0xbf58476d1ce4e5b9n);
  const second = BigInt.asUintN(64, (first ^ (first >> 27n)) * 0x94d049bb133111ebn);
  return second ^ (second >> 31n);
}

function advanced(state: bigint, steps: number): bigint {
  return BigInt.asUintN(64, state + STEP * BigInt(steps));
}

function fractionOf(state: bigint): number {
  return Number(mixed(state) >> 11n) / 2 ** 53;
}

function permuted(value: Sequence, state: bigint): Sequence {
  const items = [...itemsOf(value)];
  const start = mixed(state);
  meter.fuel -= items.length;
  for (let index = items.length - 1; index > 0; index--) {
    const other = Math.floor(fractionOf(advanced(start, index)) * (index + 1));
    [items[index], items[other]] = [items[other], items[index]];
  }
  return pack(items);
}

function generatorAt(state: bigint): MapItem {
  const result = one({ is: "map", key: STRING, value: one({ is: "item" }) });
  return MapItem.of([
    { key: "number", value: double(fractionOf(state)) },
    { key: "next", value: new Closure(undefined, [], result, () => generatorAt(advanced(state, 1))) },
    { key: "permute", value: new Closure(undefined, [ANY_ITEMS], ANY_ITEMS, (items) => permuted(items, state)) },
  ]);
}

export function randomNumberGenerator(seed: string): MapItem {
  let [high, low] = [seed.length, 0x811c9dc5];
  for (let index = 0; index < seed.length; index++) {
    low = Math.imul(low ^ seed.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ low, 0x2c1b3c6d) ^ (high >>> 15);
  }
  meter.fuel -= seed.length >> 4;
  return generatorAt(mixed((BigInt(high >>> 0) << 32n) | BigInt(low >>> 0)));
}
