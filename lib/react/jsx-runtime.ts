// React's own runtime, with types that take any element. A file opts in with `@jsxImportSource next-xml-transform`.
import type { JSX as ReactJsx } from "react";

export { Fragment, jsx, jsxs } from "react/jsx-runtime";

/** HTML names take any attribute too: `<title lang="en" short="yes">` is good XML. */
interface AnyElements {
  [name: string]: Record<string, unknown>;
}

export declare namespace JSX {
  type ElementType = string | ReactJsx.ElementType;
  interface Element extends ReactJsx.Element {}
  interface ElementClass extends ReactJsx.ElementClass {}
  interface ElementAttributesProperty extends ReactJsx.ElementAttributesProperty {}
  interface ElementChildrenAttribute extends ReactJsx.ElementChildrenAttribute {}
  type LibraryManagedAttributes<Component, Props> = ReactJsx.LibraryManagedAttributes<Component, Props>;
  interface IntrinsicAttributes extends ReactJsx.IntrinsicAttributes {}
  interface IntrinsicClassAttributes<Instance> extends ReactJsx.IntrinsicClassAttributes<Instance> {}
  interface IntrinsicElements extends AnyElements {}
}
