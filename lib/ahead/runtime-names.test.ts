import { expect, test } from "vitest";
import { standardLibrary } from "../runtime/library/standard-library.js";
import { definitionsOf, namesInLibrary } from "../runtime/xpath/v3/functions/library.js";
import { runtimeNameOf } from "./runtime-names.js";

const isNamed = (definition) =>
  Object.values(definition).every((field) => typeof field !== "function" || runtimeNameOf(field) !== undefined);

test.each(["", "/math", "/map", "/array"])("a module can import each function of xpath-functions%s", (suffix) => {
  const uri = `http://www.w3.org/2005/xpath-functions${suffix}`;
  expect(namesInLibrary(uri).length).toBeGreaterThan(5);
  expect(namesInLibrary(uri).filter((local) => !definitionsOf(uri, local).every(isNamed))).toEqual([]);
});

test("and each of EXSLT and msxsl", () => {
  expect([...standardLibrary].filter(([, definition]) => !isNamed(definition)).map(([name]) => name)).toEqual([]);
});
