import parseDeclarations from "inline-style-parser";

export interface StyleObject {
  style: Record<string, string>;
  /** False where React would lose something: `!important`, a fallback for the same property, or broken CSS. */
  isExact: boolean;
}

export function styleObject(css: string): StyleObject {
  const style = new Map<string, string>();
  let isExact = !/!\s*important/i.test(css);
  try {
    for (const declaration of parseDeclarations(css)) {
      if (declaration.type !== "declaration" || declaration.value === "") continue;
      const name = propertyName(declaration.property);
      if (style.has(name)) isExact = false;
      style.set(name, declaration.value);
    }
  } catch {
    return { style: {}, isExact: false };
  }
  return { style: Object.fromEntries(style), isExact: isExact && style.size > 0 };
}

function propertyName(property: string): string {
  if (property.startsWith("--")) return property;
  return property
    .toLowerCase()
    .replace(/^-ms-/, "ms-")
    .replace(/-([a-z])/g, (_, letter: string): string => letter.toUpperCase());
}
