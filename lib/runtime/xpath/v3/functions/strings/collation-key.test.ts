import { expect, test } from "vitest";
import { collationNamed } from "../../values/collations.js";
import { collationKey } from "./collation-key.js";

const WORDS =
  `a A ä Ä å æ ae Ae af aa Aa ab b z Z zz ö ø o oe ch Ch c cz h hz i ı I İ ll l lz ñ n nz ß ss SS st é e è E É cote
  côte coté a-b a1 a2 a10 a02 2 10 ﬁ fi я Я ё е ω あ ア 中 文 阿 😀 😁 q̊ q dzs dz dzt cs`.split(/\s+/);

test.each([
  "lang=en",
  "lang=sv",
  "lang=cs;strength=secondary",
  "lang=da;strength=primary",
  "lang=tr;numeric=yes;strength=secondary",
])("keys are in the order of compare() under %s", (parameters) => {
  const collation = collationNamed(`http://www.w3.org/2013/collation/UCA?${parameters}`, undefined);
  const keys = WORDS.map((word) => collationKey(word, collation));
  const wrong = WORDS.flatMap((word, index) =>
    WORDS.filter(
      (other, at) => at < index && Buffer.compare(keys[index], keys[at]) !== Math.sign(collation.compare(word, other)),
    ).map((other) => `${word} ${other}`),
  );
  expect(wrong).toEqual([]);
});
