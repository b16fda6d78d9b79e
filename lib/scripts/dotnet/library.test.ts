import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { PAGE, withMemberList } from "../../../conformance/csharp/member-list.mjs";
import { LIBRARY, OBJECT } from "./library.js";
import { findType } from "./model/registry.js";
import { entriesOf } from "./model/signatures.js";

it("has every type that its signatures name, and each type once", () => {
  for (const { name, namespace, parameters, definition } of LIBRARY) {
    const type = findType(
      name,
      parameters.map(() => OBJECT),
    );
    expect(type?.shape.namespace, name).toBe(namespace);
    for (const member of [...entriesOf(definition).keys()].filter((key) => !key.startsWith("set ")))
      expect(type?.members(member).length, `${name}.${member}`).toBeGreaterThan(0);
  }
});

it("is listed in the docs as it is", () => {
  const page = readFileSync(PAGE, "utf8");
  expect(page).toBe(withMemberList(page, LIBRARY, entriesOf));
});
